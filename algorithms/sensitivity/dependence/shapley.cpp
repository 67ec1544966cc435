// Shapley effects (Owen 2014; Song, Nelson and Staum 2016) share the variance among the inputs, even among dependent
// ones.

#include <sonde/step/registration.hpp>

#include "algorithms/sensitivity/dependence/sample_measure.hpp"
#include "algorithms/sensitivity/dependence/shapley_table.hpp"
#include "algorithms/sensitivity/dependence/shapley_walk.hpp"
#include "algorithms/sensitivity/estimation/given_data.hpp"
#include "algorithms/sensitivity/estimation/growing_design.hpp"
#include "algorithms/sensitivity/estimation/stages.hpp"

namespace sonde {
namespace {

Sensitivity shapley_by_walks(Context& context) {
  constexpr double normal_quantile = 1.96;
  const std::size_t n = context.dimension();
  const double points = context.number("samples") * real(n + 1);
  require_affordable(context, points, 5 * sizeof(double) * points);
  const Box box = design_box(context);
  const Copula copula(context.variables().correlations());
  GrowingDesign design(context, 3 * n, n + 1);
  std::vector<std::vector<std::size_t>> orders;
  std::unique_ptr<ShapleyWalk> walk;
  Vector last(n, not_a_number);
  Vector x(n);
  const auto point_of_walk = [&](const Vector& unit, std::size_t column) {
    if (column == 0) orders.push_back((walk = std::make_unique<ShapleyWalk>(copula, unit))->order());
    if (column > 0) walk->advance();
    for (std::size_t i = 0; i < n; ++i) {
      if (std::exchange(last[i], walk->point()[i]) != walk->point()[i]) x[i] = box.quantile(i, last[i]);
    }
    return x;
  };
  const std::vector<Index> indices =
      estimate_in_stages(context, {context.count("samples"), n + 1, true}, [&](std::size_t rows) {
        const arma::mat all = design.outputs(rows, point_of_walk);
        const arma::uvec complete = arma::find_finite(arma::max(all, 1));
        const arma::mat outputs = complete_rows_centred(context, all, n + 1);
        arma::mat increments(outputs.n_rows, n);
        for (std::size_t k = 0; k < outputs.n_rows; ++k)
          increments.row(k) = shapley_increments(outputs.row(k), orders[complete[k]]);
        const ShapleyShares shares(increments);
        std::vector<Index> stage;
        for (std::size_t i = 0; i < n; ++i) {
          // By the rule of three, what happens in 3 of so many walks may not have shown at all.
          const double margin = std::max(normal_quantile * shares.errors[i], 3 / real(outputs.n_rows));
          stage.push_back({"shapley", context.variables().names()[i], "", shares.values[i], shares.values[i] - margin,
                           shares.values[i] + margin});
        }
        return stage;
      });
  return Sensitivity::of_axes(values_named(indices, "shapley"));
}

const Registration shapley_step{given_data_analyzer(
    {
        .name = "shapley",
        .about =
            "Ranks the variables by their Shapley effects: shares of the variance that add up to 1, even if the "
            "variables "
            "depend on each other. On a sample, they are those of a polynomial and a Gaussian copula that it fits.",
        .example = "[shapley: {samples: 16}, subspace: {dimension: 2, steps: [mads]}]",
        .parameters = with_stage_parameters({
            parameter::whole("samples", unset, at_least(2),
                             "With this, it evaluates samples * (n + 1) points of its own instead of reading a sample. "
                             "A power of two is best."),
            half_samples_parameter(),
            radius_parameter(),
        }),
        .words = Words::handled,
    },
    [](Context& context, const Sample& sample) { return measure_sample(context, sample, shapley_of_table); },
    shapley_by_walks)};

}  // namespace
}  // namespace sonde
