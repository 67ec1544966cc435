// The active subspace (Constantine 2015): the leading eigenvectors of the mean outer product of gradients.

#include "algorithms/sensitivity/estimation/finite_differences.hpp"
#include "algorithms/sensitivity/estimation/given_data.hpp"
#include "algorithms/sensitivity/estimation/own_design.hpp"
#include "algorithms/sensitivity/estimation/reporting.hpp"

namespace sonde {
namespace {

/// Takes one gradient to a column, in scaled variables and in multiples of `unit`.
Sensitivity rank_by_gradients(Context& context, arma::mat gradients, double unit) {
  unit *= shrink({gradients.memptr(), gradients.n_elem}) / std::sqrt(real(gradients.n_cols));
  arma::mat vectors;
  arma::vec roots;
  arma::mat unused;
  if (!arma::svd_econ(vectors, roots, unused, gradients, "left")) throw Declined("its decomposition did not converge");
  if (roots[0] == 0) throw NoVariation();
  Vector eigenvalues;
  std::vector<Vector> directions;
  // Differences are exact to about 1e-8, so a direction below this is their error.
  for (std::size_t k = 0; k < roots.n_elem && roots[k] > 1e-6 * roots[0]; ++k) {
    const arma::vec vector = vectors.col(k);
    eigenvalues.push_back(square(unit * roots[k]));
    directions.push_back(to_vector(vector * std::copysign(1.0, vector[arma::abs(vector).index_max()])));
  }
  const arma::vec activity = arma::sum(arma::square(gradients), 1);
  context.report("activity", to_vector(activity / arma::accu(activity)));
  Sensitivity active = Sensitivity::of_directions(std::move(eigenvalues), std::move(directions));
  report_directions(context, active);
  return active;
}

/// The slope of the plane through the nearest rows. A slight ridge gives 0 along directions that they do not span.
arma::vec local_slope(const SampleTable& data, std::size_t anchor, std::size_t neighbours) {
  const arma::vec distances = arma::sum(arma::square(data.x.each_row() - data.x.row(anchor)), 1);
  const arma::uvec nearest = arma::uvec(arma::stable_sort_index(distances)).head(neighbours);
  arma::mat x = data.x.rows(nearest);
  x.each_row() -= arma::mean(x);
  const arma::vec y = data.y(nearest);
  arma::mat normal = x.t() * x;
  normal.diag() += 1e-12 * arma::trace(normal);
  arma::vec slope;
  const auto options = arma::solve_opts::likely_sympd + arma::solve_opts::fast + arma::solve_opts::no_approx;
  const bool solved = arma::solve(slope, normal, x.t() * (y - arma::mean(y)), options) && slope.is_finite();
  return solved ? slope : arma::vec(x.n_cols);
}

Sensitivity from_fitted_gradients(Context& context, const Sample& sample) {
  const std::size_t n = context.dimension();
  SampleTable data(sample, n + 1);
  data.x.each_row() /= arma::rowvec(context.variables().scale());
  if (!data.x.is_finite()) throw Declined("the points are too far apart");
  const double length = shrink({data.x.memptr(), data.x.n_elem});
  const std::size_t rows = data.y.n_elem;
  const std::size_t neighbours = std::clamp(context.count("neighbours"), n + 1, rows);
  arma::mat gradients(n, neighbours == rows ? 1 : std::min(context.count("fits"), rows));
  for (std::size_t k = 0; k < gradients.n_cols; ++k) {
    gradients.col(k) = local_slope(data, k * rows / gradients.n_cols, neighbours);
  }
  return rank_by_gradients(context, std::move(gradients), data.unit / length);
}

Sensitivity from_measured_gradients(Context& context) {
  const std::size_t n = context.dimension();
  const std::size_t samples = context.count("samples");
  const Differencing differencing{.noise = context.number("noise")};
  require_affordable(context, real(samples) * differencing.cost(n));
  const Box box = design_box(context);
  arma::mat gradients(n, samples);
  std::size_t measured = 0;
  for (std::size_t k = 0; k < samples; ++k) {
    const Point centre = context.evaluate(box.random_point(context.random()), Placement::exact);
    if (!centre.finite()) continue;
    gradients.col(measured) =
        arma::vec(gradient_at(context, centre, differencing)) % arma::vec(context.variables().scale());
    if (gradients.col(measured).is_finite()) ++measured;
  }
  if (measured == 0) throw Declined("no gradient is free of failed points");
  if (measured < samples)
    context.note(fmt::format("dropped {} of {} gradients, for failed points", samples - measured, samples));
  return rank_by_gradients(context, gradients.head_cols(measured), 1);
}

const Registration active_subspace_step{given_data_analyzer(
    {
        .name = "active_subspace",
        .about = "Ranks the directions along which gradients are largest. It fits them to a sample, or measures them.",
        .example = "[latin_hypercube: {points: 5 * n}, active_subspace, subspace: {dimension: 1, steps: [mads]}]",
        .parameters =
            {
                parameter::whole("fits", "max(10, 2000 / n^1.5)", at_least(1),
                                 "Gradients to fit, around rows spread through the sample."),
                parameter::whole("neighbours", "2 * (n + 1)", at_least(2),
                                 "The nearest rows for each fit; at least n + 1."),
                parameter::whole("samples", unset, at_least(1),
                                 "Measures this many gradients instead, at random points and n + 1 evaluations each."),
                noise_parameter(),
                radius_parameter(),
            },
        .cost = [](double n) { return 2e-9 * n * n; },
    },
    from_fitted_gradients, from_measured_gradients)};

}  // namespace
}  // namespace sonde
