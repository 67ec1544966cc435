#pragma once

#include <optional>

#include <sonde/step/step_list.hpp>

#include "framework/core/run/held_words.hpp"
#include "framework/core/run/neighbour_poll.hpp"
#include "framework/core/run/run_state.hpp"

namespace sonde {

/// This holds a step with all that the framework keeps for it: its plan, its random stream, its inner lists and its
/// last outcome.
class RunningStep {
 public:
  RunningStep(const StepPlan& plan, RunState& run);

  Outcome call(Scope& scope);

  /// The status is finished if the step said so and has not been woken since. Otherwise it is unchanged.
  Outcome status(const Scope& scope) const;

  bool is_provider() const { return plan_.type->kind == StepKind::provider; }

  const StepPlan& plan() const { return plan_; }
  RunState& run() const { return run_; }
  Random& random() { return random_; }
  std::size_t serial_at_last_call() const { return serial_at_last_call_; }
  StepList& list(std::string_view parameter);

  /// It is null unless the step's present call holds words fixed.
  HeldWords* held_words() const { return held_words_; }

 private:
  Outcome iterate(Scope& scope);
  Outcome iterate_on(Scope& scope, Step& step);
  Outcome iterate_on_outputs(Scope& scope);
  Outcome iterate_observed(Scope& scope, StepObserver& observer);
  Outcome iterate_beside_words(Scope& scope);
  Outcome iterate_with_held_words(Scope& scope);
  Outcome iterate_with_step_size(Scope& scope);

  const StepPlan& plan_;
  RunState& run_;
  Random random_;
  std::unique_ptr<Step> step_;
  std::vector<std::unique_ptr<Step>> steps_by_output_;  ///< An analyzer keeps a state for each output.
  std::vector<std::optional<StepList>> lists_;          ///< They are indexed by parameter.
  Outcome last_ = Outcome::unchanged();
  std::size_t incumbent_after_last_ = 0;
  std::size_t serial_at_last_call_ = 0;
  bool has_been_called_ = false;
  bool may_lack_step_size_;  ///< Its step size is read, and it has not yet published one itself.
  std::unique_ptr<HeldWords::State> words_state_;
  HeldWords* held_words_ = nullptr;
  NeighbourPoll word_poll_{NeighbourPoll::Of::words};
};

/// A wrapper may fold the constraints into the objective. Its points then have none.
inline bool hides_constraints(const Scope& scope) {
  return scope.incumbent().number() > 0 && scope.incumbent().constraints().empty();
}

}  // namespace sonde
