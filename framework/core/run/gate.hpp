#pragma once

#include <deque>
#include <unordered_set>

#include <sonde/scope/scope.hpp>

#include "framework/core/base/stopwatch.hpp"
#include "framework/core/problem/free_variables.hpp"
#include "framework/core/problem/simulator.hpp"
#include "framework/core/run/answer.hpp"
#include "framework/core/run/cache.hpp"
#include "framework/core/run/evaluator.hpp"

namespace sonde {

/// This unwinds a whole run when one of its stop rules is met.
struct Stopped {
  std::string_view reason;
};

/// The gate is the one way to the blackbox. It applies bounds and granularity, serves duplicates from the cache,
/// charges the budget, judges failures and constraints, and notes which step proposed each point.
class Gate final : public Scope {
 public:
  struct Aims {
    bool seeks_answer;  ///< Stop rules and confirmations apply only to a run that seeks an answer.
    bool has_solvers;   ///< Only solvers need an objective to maximize negated. Indices keep its own sign.
  };

  Gate(const Problem& problem, const Plan& plan, const RunOptions& options, Aims aims);

  const Variables& variables() const override { return free_.variables(); }
  void submit(std::span<Proposal> proposals) override;
  const History& history() const override { return history_; }
  const Point& incumbent() const override { return incumbent_; }
  std::size_t budget_left() const override { return budget() + uncharged_ - evaluations(); }
  void recommend(const Recommendation& recommendation) override;
  std::size_t restarts() const override { return 0; }
  std::size_t evaluations() const override { return history_.appended() - free_points_; }
  const Mesh* mesh() const override { return nullptr; }
  std::optional<Assessment> assess_by_surrogate(Vector x) override;
  std::size_t slots() const override { return problem_.slots; }
  KnownValues known_constraints(const Vector& x) override;
  std::optional<Vector> point_to_evaluate(Vector x) override;

  /// This puts the problem's earlier results into the cache and the history, free of charge.
  void take_earlier_results();

  /// This throws if a simulator fails at all starts, unless the problem says to go on.
  void evaluate_starts();

  /// This makes the start the incumbent without a value, so that any evaluated point replaces it.
  void stand_at_start();

  /// This replaces the answer's value, which was the luckiest of a noisy simulator's, by the mean of fresh ones.
  void confirm_answer();

  /// This throws Interrupted at the user's request, and Stopped at a dead end or if a stop rule is met.
  void end_if_due() const;

  std::size_t budget() const { return options_.budget - confirmations_; }

  /// No history needs more points than these.
  std::size_t most_points() const { return budget() + (problem_.earlier ? problem_.earlier->size() : 0); }
  std::size_t stagnation() const { return evaluations() - (answer_.point() ? answer_.trace().back().evaluation : 0); }

  /// This counts the evaluations that have tied with the incumbent's violation. It is 0 once any point has an
  /// objective.
  std::size_t ties_without_value() const { return ties_without_value_; }

  const Problem& problem() const { return problem_; }
  StepObserver* step_observer() const { return options_.step_observer; }
  double blackbox_seconds() const { return blackbox_seconds_ + answer_.blackbox_seconds(); }

  /// This fills in the evaluations, the answer, the trace and the credit, and adds the gate's notes.
  void report(RunResult& result);

 private:
  std::size_t known_number(const Digest& key) const { return problem_.has_fresh_noise() ? 0 : cache_.number_of(key); }
  using Keys = std::unordered_set<Digest, Digest::Hash>;

  std::vector<Vector> take_new_points(std::span<Proposal>& proposals, std::size_t most, Keys& keys);
  std::size_t fetch_ahead(std::span<Proposal> proposals, std::size_t most, bool starts);
  std::size_t points_within_rules() const;
  Point resolve(Proposal& proposal);
  Point new_point(Vector x, const Digest& key, Assessment assessment);
  Assessment next_assessment(const Proposal& proposal);
  Assessment judge(const Vector& x, const Reply& reply, std::string_view step, const StepPlan* proposer);
  void end_if_rule_is_met() const;
  bool is_time_up() const;
  bool stops_at_failed_start() const;
  void look_for_dead_end(bool has_improved);
  void account_for(const Point& point, const StepPlan* step, bool is_evaluation);
  [[noreturn]] void refuse_start(const Reply& reply) const;

  const Problem& problem_;
  const RunOptions& options_;
  Stopwatch since_start_;
  bool negates_;
  bool seeks_answer_;
  bool has_rules_;
  std::string_view dead_end_;  ///< It says why no step could do better, once that is so.
  std::size_t confirmations_;
  FreeVariables free_;
  double distinct_points_;  ///< No more points than these can be charged.
  History history_;
  Evaluator evaluator_;
  std::optional<Evaluator> surrogate_;  ///< It is opened at its first use.
  std::deque<Reply> fetched_;           ///< These answer the next new points, in order.
  Cache cache_;
  Point incumbent_;
  Answer answer_;
  std::vector<Credit> credit_;  ///< It is indexed by step id.

  /// Where a step may recommend another's point, this has the id, plus 1, of the step that proposed each.
  std::vector<std::uint32_t> proposers_;
  bool keeps_proposers_ = false;
  std::size_t proposals_ = 0;
  std::size_t calls_ = 0;
  std::size_t rounds_ = 0;
  std::size_t free_slots_ = 0;  ///< The present round can take so many more points of the batch.
  std::size_t ties_without_value_ = 0;
  std::size_t uncharged_ = 0;
  std::size_t free_points_ = 0;  ///< Earlier and barred points are in the history, but are no evaluations.
  std::size_t barred_ = 0;
  std::size_t failures_ = 0;
  std::string first_failure_;
  std::string first_text_;   ///< A simulator printed this first.
  bool is_untried_ = false;  ///< A start that is barred or known takes no call, so the first round stands for it.
  bool has_other_text_ = false;
  bool has_changed_ = false;  ///< A file of the simulator has changed.
  std::vector<std::string> notes_;
  double blackbox_seconds_ = 0;
};

}  // namespace sonde
