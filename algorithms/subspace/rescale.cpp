#include <algorithm>

#include <sonde/step/step.hpp>

#include "algorithms/subspace/rescaled_scope.hpp"

namespace sonde {
namespace {

/// Each factor is (largest score / score)^power. So the leading variable keeps its unit, and a solver's first step
/// suits that variable as well as before.
Vector factors_for(const Context& context, Vector scores) {
  const double largest = std::ranges::max(scores);
  if (!(largest > 0) || std::isinf(largest)) throw Declined("no variable has a positive and finite score");
  for (double& score : scores)
    score = std::min(context.number("limit"), std::pow(largest / score, context.number("power")));
  return scores;
}

class Rescale final : public Step {
 public:
  Outcome iterate(Context& context) override {
    ++calls_;
    if (context.is_fresh<Sensitivity>() || variables_.size() == 0) adopt(context, context.read<Sensitivity>());
    RescaledScope scope(context.scope(), variables_);
    return context.steps().pass(scope);
  }

 private:
  /// What the steps have learnt is in the former units, so they begin afresh when those change.
  void adopt(Context& context, const Sensitivity& sensitivity) {
    const Vector factors = factors_for(context, sensitivity.by_variable(context.dimension()));
    Variables rescaled = context.variables();
    for (std::size_t i = 0; i < factors.size(); ++i) rescaled.rescale(i, factors[i] * rescaled.scale()[i]);
    if (rescaled.scale() == variables_.scale()) return;
    context.steps().reset();
    variables_ = std::move(rescaled);
    constexpr std::size_t many_resets = 10;
    if (++resets_ >= many_resets && 2 * resets_ > calls_)
      context.note(
          "its steps begin afresh at most calls, since the ranking changes; put the analyzer inside `once` or `every`");
  }

  Variables variables_;
  std::size_t calls_ = 0;
  std::size_t resets_ = 0;
};

const Registration rescale_step{StepType{
    .name = "rescale",
    .kind = StepKind::wrapper,
    .about =
        "Makes one pass over its steps, in which a variable with less influence has a longer scaled unit. The steps "
        "begin afresh whenever the ranking changes.",
    .example = "[once: [morris: {trajectories: 2}], rescale: [cma_es]]",
    .parameters =
        {
            parameter::number("power", "0.5", at_least(0),
                              "A variable's unit is multiplied by the largest score over its own, to this power. "
                              "Near a minimum, 0.5 suits scores that grow like the objective, such as those of "
                              "`morris`, and 0.25 suits variances, such as those of `sobol`."),
            parameter::number("limit", "100", between(1, 1e12), "No unit grows by more than this factor."),
            parameter::steps("steps", required, "What to run."),
        },
    .reads = {input<Sensitivity>()},
    .changes_variables = true,
    .history = history_of_inner_steps,
    .make = stateful<Rescale>,
    .words = Words::handled,
}};

}  // namespace
}  // namespace sonde
