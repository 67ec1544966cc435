// The method of multipliers of Hestenes, Powell and Rockafellar, as in algorithm 4.1 of Birgin and Martínez (2014).

#include <sonde/step/registration.hpp>
#include <sonde/step/step.hpp>
#include <sonde/toolkit/box.hpp>
#include <sonde/toolkit/geometry.hpp>

#include "algorithms/constraints/outputs.hpp"
#include "algorithms/shared/leader.hpp"
#include "algorithms/subspace/rescaled_scope.hpp"

namespace sonde {
namespace {

/// This is f + Σ (max(0, λ + ρ c)² - λ²) / 2ρ, in which each output is divided by its change over one scaled unit.
struct PenalizedLagrangian {
  arma::vec units;
  arma::vec multipliers;
  double penalty = 0;
  double margin = 0;  ///< The constraints are tightened by this much, or the iterates would stay just outside.

  arma::vec constraints_at(const Point& point) const {
    return arma::vec(point.constraints()) / units.tail(multipliers.n_elem);
  }

  arma::vec next_multipliers(const Point& point) const {
    return arma::clamp(multipliers + penalty * (constraints_at(point) + margin), 0, infinity);
  }

  /// The value is in the objective's units.
  double at(const Point& point) const {
    const arma::vec next = next_multipliers(point);
    return point.value() + units[0] * arma::dot(next - multipliers, next + multipliers) / (2 * penalty);
  }
};

/// A subproblem is the minimization of one Lagrangian. Its points have that as their value, and no constraints.
class LagrangianSubproblem {
 public:
  LagrangianSubproblem(PenalizedLagrangian lagrangian, const Point& start, std::size_t history_needed)
      : lagrangian_(std::move(lagrangian)),
        hard_limit_(start.hard_violation()),
        history_(history_needed, start.x().size()) {
    record(start);
  }

  Point record(const Point& outer) {
    if (outer.number() == 0) return outer;
    const auto [entry, is_new] = numbers_.try_emplace(outer.number(), history_.appended() + 1);
    const bool is_allowed = can_be_modelled(outer) && outer.hard_violation() <= hard_limit_;
    const double value = is_allowed ? lagrangian_.at(outer) : infinity;
    Point point = outer.revalued(entry->second, std::isfinite(value) ? Assessment{value, 0, {}, 0} : Assessment{});
    if (is_new) history_.append(point);
    best_.show(point);
    return point;
  }

  const PenalizedLagrangian& lagrangian() const { return lagrangian_; }
  const History& history() const { return history_; }
  const Point& best() const { return best_.point(); }

 private:
  PenalizedLagrangian lagrangian_;
  double hard_limit_;
  History history_;
  std::unordered_map<std::size_t, std::size_t> numbers_;  ///< It maps a point's outer number to its own.
  Leader best_;
};

class LagrangianScope final : public RescaledScope {
 public:
  LagrangianScope(Scope& parent, LagrangianSubproblem& subproblem, const Variables& variables, std::size_t updates)
      : RescaledScope(parent, variables), subproblem_(subproblem), updates_(updates) {}

  void submit(std::span<Proposal> proposals) override {
    const auto revalue = [&] {
      for (Proposal& proposal : proposals) {
        if (proposal.result) proposal.result = subproblem_.record(proposal.result);
      }
    };
    try {
      parent().submit(proposals);
    } catch (const BudgetSpent&) {
      revalue();
      throw;
    }
    revalue();
  }

  const History& history() const override { return subproblem_.history(); }
  const Point& incumbent() const override { return subproblem_.best(); }
  std::size_t restarts() const override { return updates_; }

  /// The best point of a subproblem may be infeasible, so it must not become the run's answer.
  void recommend(const Recommendation& /*recommendation*/) override {}

  std::optional<Assessment> assess_by_surrogate(Vector x) override {
    std::optional<Assessment> assessment = parent().assess_by_surrogate(std::move(x));
    if (!assessment) return {};
    const Point point = Point::rejected({}).revalued(0, *assessment);
    if (!can_be_modelled(point)) return Assessment{};
    const bool has_constraints = point.constraints().size() == subproblem_.lagrangian().multipliers.n_elem;
    return Assessment{has_constraints ? subproblem_.lagrangian().at(point) : point.value(), 0, {}, 0};
  }

 private:
  LagrangianSubproblem& subproblem_;
  std::size_t updates_;
};

class AugmentedLagrangian final : public Step {
 public:
  Outcome iterate(Context& context) override {
    const Point& incumbent = context.incumbent();
    // Until a point has all its outputs, the steps seek one as they would without this wrapper.
    if (!subproblem_ && (incumbent.constraints().empty() || !can_be_modelled(incumbent)))
      return context.steps().pass(context.scope());
    if (!subproblem_) begin(context, first_lagrangian(context), incumbent);
    if (has_converged_ && incumbent.number() == last_seen_) return Outcome::finished("multipliers");
    if (incumbent.number() != last_seen_) subproblem_->record(incumbent);

    LagrangianScope scope(context.scope(), *subproblem_, variables_, updates_);
    const bool is_solved = context.steps().pass(scope).is_finished();
    last_seen_ = context.incumbent().number();
    has_converged_ = false;
    if (is_solved || scope.evaluations() - first_evaluation_ >= context.count("evaluations"))
      update(context, is_solved);
    return has_converged_ ? Outcome::finished("multipliers") : context.progress();
  }

 private:
  /// A few random points tell how much each output changes over one scaled unit.
  static PenalizedLagrangian first_lagrangian(Context& context) {
    constexpr std::size_t probes = 4;
    const Point centre = context.incumbent();
    const Box box(context.variables(), centre.x(), 1);
    std::vector<Vector> points(probes);
    for (Vector& x : points) x = box.random_point(context.random());
    arma::vec units(1 + centre.constraints().size());
    for (const Point& point : context.evaluate_batch(std::move(points))) {
      if (can_be_modelled(point)) units += arma::abs(outputs_of(point) - outputs_of(centre)) / probes;
    }
    return {units.replace(0, 1), arma::zeros(centre.constraints().size()), context.number("penalty")};
  }

  void begin(Context& context, PenalizedLagrangian lagrangian, const Point& start) {
    context.steps().reset();
    // The steps begin afresh with their first step, so their units shrink as the subproblems' solutions draw together.
    constexpr double least_reach = 1e-3;
    const double moved = start_ ? scaled_distance(context.variables(), start_.x(), start.x()) : 1;
    reach_ = std::clamp(std::max(moved / 2, reach_ / 5), least_reach, 1.0);
    start_ = start;
    variables_ = context.variables();
    for (std::size_t i = 0; i < variables_.size(); ++i) variables_.rescale(i, reach_ * variables_.scale()[i]);
    subproblem_ = std::make_unique<LagrangianSubproblem>(std::move(lagrangian), start,
                                                         context.steps().history_needed(context.dimension()));
    subproblem_->record(context.incumbent());
    first_evaluation_ = context.scope().evaluations();
  }

  void update(Context& context, bool is_solved) {
    constexpr double enough_progress = 0.5;  // Birgin and Martínez call it τ.
    constexpr double largest_penalty = 1e12;
    constexpr double least_residual = 1e-10;
    const Point end = subproblem_->best().outer();
    PenalizedLagrangian next = subproblem_->lagrangian();
    // The residual measures both infeasibility and the lack of complementarity.
    const double residual = arma::abs(arma::max(next.constraints_at(end), -next.multipliers / next.penalty)).max();
    next.multipliers = next.next_multipliers(end);
    // While the steps still travel along the constraints, a higher penalty would only narrow their valley.
    const double travel = is_solved ? 0 : scaled_distance(context.variables(), start_.x(), end.x());
    const bool is_slow = residual > std::max(enough_progress * residual_, travel / 3);
    if (is_slow && !end.feasible()) next.penalty = std::min(context.number("growth") * next.penalty, largest_penalty);
    next.margin = std::min(residual, residual_) / 10;
    residual_ = residual;
    const bool is_stuck = next.penalty == largest_penalty || context.scope().evaluations() == first_evaluation_;
    has_converged_ = is_solved && (residual < least_residual || is_stuck);
    context.log("penalty", std::to_string(next.penalty));
    ++updates_;
    begin(context, std::move(next), end);
  }

  std::unique_ptr<LagrangianSubproblem> subproblem_;
  Variables variables_;
  Point start_;
  double reach_ = infinity;
  std::size_t updates_ = 0;
  std::size_t first_evaluation_ = 0;
  std::size_t last_seen_ = 0;
  double residual_ = infinity;
  bool has_converged_ = false;
};

const Registration augmented_lagrangian_step{StepType{
    .name = "augmented_lagrangian",
    .kind = StepKind::wrapper,
    .about =
        "Lets steps that know nothing of constraints handle them. The steps see one objective, with a multiplier and a "
        "penalty for each constraint. When they have finished, or had their evaluations, it updates those and starts "
        "the steps afresh.",
    .example = "augmented_lagrangian: [model_descent]",
    .parameters =
        {
            parameter::whole(
                "evaluations", "10 * (n + 1)", at_least(1).or_infinite(),
                "The most evaluations between two updates. The last pass is completed, so there may be more."),
            parameter::number("penalty", "10", between(1e-12, 1e12),
                              "The first penalty. Each output counts in units of its change over one scaled unit."),
            parameter::number("growth", "5", between(1, 1e6),
                              "The penalty grows by this factor unless an update has halved the violation."),
            parameter::steps("steps", required,
                             "What to run. Their expressions see the count of updates as `restarts`."),
        },
    .changes_variables = true,
    .make = stateful<AugmentedLagrangian>,
    .words = Words::handled,
}};

}  // namespace
}  // namespace sonde
