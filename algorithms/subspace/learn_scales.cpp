// A default scaled unit comes from the bounds or the start, and either can mislead by many orders of magnitude.

#include <fmt/format.h>

#include <sonde/step/registration.hpp>
#include <sonde/step/step.hpp>

#include "algorithms/shared/median.hpp"
#include "algorithms/subspace/rescaled_scope.hpp"

namespace sonde {
namespace {

/// The plain unit is a tenth of the variable's size, or of 1 if that is more, but at most a tenth of its range.
double plain_unit(const Variable& variable, double x) {
  return std::min(std::max(std::abs(x), 1.0), variable.upper - variable.lower) / 10;
}

/// Moves one variable from the incumbent by ever longer steps, and returns the last length that gained.
double longest_gaining_step(Context& context, std::size_t i, double shortest, double longest) {
  constexpr double growth = 10;
  const Vector origin = context.incumbent().x();
  double length = shortest;
  for (const double sign : {1.0, -1.0}) {
    while (growth * length <= longest * (1 + 1e-9)) {
      const Point best = context.incumbent();
      Vector x = origin;
      x[i] += sign * growth * length;
      if (!context.evaluate(std::move(x)).better_than(best)) break;
      length *= growth;
    }
    if (length > shortest) break;
  }
  return length;
}

class LearnScales final : public Step {
 public:
  Outcome iterate(Context& context) override {
    const std::size_t evaluations = context.scope().evaluations();
    if (variables_.size() == 0) {
      variables_ = context.variables();
      settled_for_.resize(variables_.size());
    }
    if (reviewed_at_ == 0 || (evaluations >= 2 * reviewed_at_ && context.number("again") != 0)) review(context);
    if (!is_rescaled_) return context.steps().pass(context.scope());
    RescaledScope scope(context.scope(), variables_);
    return context.steps().pass(scope);
  }

 private:
  /// Settles each unit that is far from the plain one. The steps begin afresh if any changes.
  void review(Context& context) {
    constexpr std::size_t most_probed = 12;  // Any further variables follow the median of these.
    const double ratio = context.number("ratio");
    const auto is_far = [&](double a, double b) { return a > ratio * b || b > ratio * a; };
    std::array<Vector, 2> factors;  // They are those of the units that seemed too short, and too long.
    std::vector<std::string> changes;
    for (std::size_t i = 0; i < variables_.size(); ++i) {
      const Variable variable = variables_[i];
      const double x = context.incumbent().x()[i];
      const double plain = std::max(plain_unit(variable, x), variable.granularity);
      if (!is_far(variable.scale, plain) || (settled_for_[i] > 0 && !is_far(settled_for_[i], plain))) continue;
      settled_for_[i] = plain;
      const auto [shortest, longest] = std::minmax(variable.scale, plain);
      Vector& alike = factors[variable.scale < plain ? 0 : 1];
      const bool probes = alike.size() < most_probed;
      if (probes) alike.push_back(longest_gaining_step(context, i, shortest, longest) / shortest);
      // A variable that has come many units from its start gets at least the unit of a start there.
      const double unit = std::clamp(
          std::max(shortest * (probes ? alike.back() : upper_median(alike)), std::abs(x) / 10), shortest, longest);
      if (unit < 2 * variable.scale && variable.scale < 2 * unit) continue;
      variables_.rescale(i, unit);
      changes.push_back(fmt::format("{} from {:.2g} to {:.2g}", variable.name, variable.scale, unit));
    }
    reviewed_at_ = std::max<std::size_t>(context.scope().evaluations(), 1);
    if (changes.empty()) return;
    is_rescaled_ = true;
    context.steps().reset();
    constexpr std::size_t most_named = 5;
    const std::string others =
        changes.size() > most_named ? fmt::format(", and {} more", changes.size() - most_named) : "";
    changes.resize(std::min(changes.size(), most_named));
    context.note(fmt::format("it changed the scaled unit of {}{}", fmt::join(changes, ", of "), others));
  }

  Variables variables_;
  Vector settled_for_;  ///< A variable had this plain unit when it was last probed.
  std::size_t reviewed_at_ = 0;
  bool is_rescaled_ = false;
};

const Registration learn_scales_step{StepType{
    .name = "learn_scales",
    .kind = StepKind::wrapper,
    .about =
        "Makes one pass over its steps, with mended scaled units. A unit is in doubt if it is far from a tenth of its "
        "variable's size, or of 1, as after a huge bound or a tiny start. A few steps along that variable then decide.",
    .example = "learn_scales: [trust_region]",
    .parameters =
        {
            parameter::number("ratio", "300", at_least(10).or_infinite(), "A unit is in doubt beyond this factor."),
            parameter::number(
                "again", "stagnation > 5 * (n + 1)", any_number(),
                "The condition on which it looks at the units again, but only once the evaluations have doubled."),
            parameter::steps("steps", required, "What to run. They begin afresh when a unit changes."),
        },
    .changes_variables = true,
    .history = history_of_inner_steps,
    .make = stateful<LearnScales>,
    .words = Words::handled,
}};

}  // namespace
}  // namespace sonde
