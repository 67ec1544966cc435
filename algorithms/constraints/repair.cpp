// A point that breaks a known constraint tells a solver nothing of the objective, and leaves its slot idle.

#include <sonde/step/registration.hpp>
#include <sonde/step/step.hpp>
#include <sonde/values/sample.hpp>
#include <sonde/values/sensitivity.hpp>

#include "algorithms/constraints/feasible_neighbour.hpp"
#include "framework/core/plan/plan.hpp"

namespace sonde {
namespace {

/// An analyzer's formulas assume the points of its own design, so it had better lose one than have it moved.
bool is_of_a_design(const Proposal& proposal) {
  const StepType* type = proposal.step == nullptr ? nullptr : proposal.step->type;
  return type != nullptr && type->kind == StepKind::provider &&
         (type->publishes_a(Sensitivity::kind) || !type->publishes_a(Sample::kind));
}

enum class Repaired { needless, moved, missed };

class RepairingScope final : public NestedScope {
 public:
  /// `misses` counts the latest points in a row that have stayed infeasible.
  RepairingScope(Scope& parent, std::size_t iterations, std::size_t& misses)
      : NestedScope(parent), iterations_(iterations), misses_(misses) {}

  void submit(std::span<Proposal> proposals) override {
    for (Proposal& proposal : proposals) {
      if (is_of_a_design(proposal)) continue;
      const Repaired repaired = repair(proposal.x);
      if (repaired == Repaired::moved) proposal.placement = Placement::exact;
      misses_ = repaired == Repaired::missed ? misses_ + 1 : 0;
    }
    parent().submit(proposals);
  }

  std::optional<Vector> point_to_evaluate(Vector x) override {
    repair(x);
    return parent().point_to_evaluate(std::move(x));
  }

  Repaired repair(Vector& x) {
    constexpr std::size_t most_misses = 1000;  // The constraints then probably contradict each other.
    if (!known_constraints(x).bar_point) return Repaired::needless;
    if (misses_ >= most_misses) return Repaired::missed;
    std::optional<Vector> feasible = feasible_neighbour(parent(), x, iterations_);
    if (!feasible) return Repaired::missed;
    x = std::move(*feasible);
    return Repaired::moved;
  }

 private:
  std::size_t iterations_;
  std::size_t& misses_;
};

class Repair final : public Step {
 public:
  Outcome iterate(Context& context) override {
    RepairingScope scope(context.scope(), context.count("iterations"), misses_);
    if (!std::exchange(has_begun_, true)) {
      Vector start = context.incumbent().x();
      has_constraints_ = !scope.known_constraints(start).values.empty();
      if (scope.repair(start) == Repaired::moved) context.evaluate(std::move(start), Placement::exact);
    }
    return context.steps().pass(has_constraints_ ? scope : context.scope());
  }

 private:
  bool has_begun_ = false;
  bool has_constraints_ = false;
  std::size_t misses_ = 0;
};

const Registration repair_step{StepType{
    .name = "repair",
    .kind = StepKind::wrapper,
    .about = "Makes one pass over its steps. It moves each of their points that breaks a known constraint of a "
             "simulator to a nearby point that does not, which takes no call. A point for which it finds none stays "
             "as it is, and so does one of an analyzer's own design.",
    .example = "repair: [trust_region]",
    .parameters =
        {
            parameter::steps("steps", required, "What to run."),
            parameter::whole("iterations", "50", at_least(0),
                             "The most steps of Newton's method for one point. With 0 it moves none."),
        },
    .make = stateful<Repair>,
    .words = Words::handled,
}};

}  // namespace
}  // namespace sonde
