#include <algorithm>

#include "algorithms/sensitivity/estimation/finite_differences.hpp"
#include "algorithms/sensitivity/estimation/own_design.hpp"

namespace sonde {
namespace {

Sensitivity local_sensitivity(Context& context) {
  const std::size_t n = context.dimension();
  Differencing differencing{.central = context.word("differences") == "central", .noise = context.number("noise")};
  if (context.given("typical")) differencing.typical = context.number("typical");
  Point centre = context.incumbent();
  const bool evaluated = centre.number() > 0;
  require_affordable(context, differencing.cost(n) - (evaluated ? 1 : 0));
  if (!evaluated) centre = context.evaluate(centre.x(), Placement::exact);
  if (!centre.finite()) throw Declined("the point itself failed");

  const Vector gradient = gradient_at(context, centre, differencing);
  const auto lost = std::ranges::count_if(gradient, [](double slope) { return std::isnan(slope); });
  if (lost == std::ssize(gradient)) throw Declined("every point of its design failed");
  if (lost > 0) context.note(fmt::format("{} of {} slopes are unknown, as their points failed", lost, n));
  if (std::ranges::none_of(gradient, [](double slope) { return std::abs(slope) > 0; })) throw NoVariation();

  Vector scaled(n);
  Vector elasticity(n);
  for (std::size_t i = 0; i < n; ++i) {
    const double extent = context.variables().extent(i);
    scaled[i] = gradient[i] * context.variables().scale()[i] * (std::isinf(extent) ? 10 : extent);
    elasticity[i] = centre.x()[i] * gradient[i] / centre.value();
  }
  context.report("scaled_gradient", scaled);
  context.report("gradient", gradient);
  if (centre.value() != 0) {
    context.report("elasticity", elasticity);
  } else if (context.analyzing()) {
    context.note("the output is 0 there, so there are no elasticities");
  }
  return Sensitivity::of_axes(magnitudes(scaled));
}

const Registration local_sensitivity_step{analyzer(
    {
        .name = "local_sensitivity",
        .about =
            "Ranks by the gradient at the incumbent times each variable's range, or ten scaled units if it has none.",
        .example = "[local_sensitivity, subspace: {dimension: 2, steps: [mads]}]",
        .parameters =
            {
                parameter::choice("differences", {"central", "forward"}, "At 2n evaluations, or at n."),
                noise_parameter(),
                parameter::number(
                    "typical", unset, above(0),
                    "The least magnitude that a difference is relative to; by default 1, or a smaller range."),
            },
    },
    local_sensitivity)};

}  // namespace
}  // namespace sonde
