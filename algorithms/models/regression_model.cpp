// The constants were chosen by trial.

#include "algorithms/models/regression_model.hpp"

#include <sonde/base/numbers.hpp>

#include "algorithms/models/least_frobenius.hpp"

namespace sonde {
namespace {

/// This keeps the system regular when points coincide, or do not span the space.
constexpr double ridge = 1e-10;

/// Returns about how much the values change over one radius. The result is positive.
double typical_rise(const arma::vec& rises, const arma::vec& lengths) {
  const arma::vec sizes = arma::abs(rises) / (lengths + arma::square(lengths));
  const double median = arma::median(sizes);
  return median > 0 ? median : std::max(sizes.max(), std::numeric_limits<double>::min());
}

/// An equation errs by the third derivatives and by noise. A huge value counts little, or it would be all that the
/// model remembers. The rises and the noise are in typical rises.
arma::vec error_variances(const arma::vec& rises, const arma::vec& lengths, double noise) {
  constexpr double third_order = 0.1;
  constexpr double huge_rise = 100;
  const arma::vec squares = arma::square(lengths);
  return ridge + square(third_order) * squares + arma::square(rises / (lengths + squares) / huge_rise) +
         arma::square(noise / squares);
}

/// These are the steps from the centre to the points of a fit.
struct FitGeometry {
  arma::mat to_radii;
  arma::mat steps;
  arma::vec lengths;     ///< They are in radii.
  arma::mat directions;  ///< They are unit vectors in the metric.
  arma::mat kernel;
};

// With z in radii, a value's residual is g'z + z'Ez / 2 and an error of third order. The change E of the Hessian has a
// normal prior, so the fit is that of least Frobenius norm (Powell 2004) with the errors' variances on the diagonal.
// Each equation is divided by ‖z‖², which keeps the system well scaled.
bool refit(FittedQuadratic& quadratic, const FitGeometry& design, const arma::vec& rises, double noise) {
  const auto& [to_radii, steps, lengths, directions, plain_kernel] = design;
  const std::size_t n = steps.n_rows;
  const arma::vec bends = arma::sum(steps % (quadratic.hessian * steps)).t() / 2 / arma::square(lengths);
  const arma::vec residuals = rises / arma::square(lengths) - bends;
  if (!residuals.is_finite()) return false;

  // The whole Hessian may also shrink or grow by one factor, as in a self-scaling quasi-Newton method.
  const double typical = typical_rise(rises, lengths);
  const double typical_bend = std::max(arma::median(arma::abs(bends)), typical / 100);
  const arma::vec scaling = bends / typical_bend;
  const arma::mat kernel =
      plain_kernel + scaling * scaling.t() + arma::diagmat(error_variances(rises / typical, lengths, noise / typical));
  const arma::mat linear = directions.each_row() / lengths.t();
  const arma::mat system =
      arma::join_cols(arma::join_rows(kernel, linear.t()), arma::join_rows(linear, -ridge * arma::eye(n, n)));
  arma::vec solution;
  const bool is_solved = system.is_finite() && arma::solve(solution, system, arma::join_cols(residuals, arma::zeros(n)),
                                                           arma::solve_opts::fast + arma::solve_opts::no_approx);
  if (!is_solved) return false;
  const arma::vec weights = solution.head(steps.n_cols);
  quadratic.gradient = to_radii.t() * solution.tail(n);
  quadratic.hessian *= 1 + arma::dot(scaling, weights) / typical_bend;
  quadratic.hessian += 2 * weighted_outer_products(to_radii.t() * directions, weights);
  return quadratic.gradient.is_finite() && quadratic.hessian.is_finite();
}

}  // namespace

RegressionModel::RegressionModel(const arma::vec& centre, const arma::vec& outputs, std::size_t capacity)
    : centre_(centre),
      centre_outputs_(outputs),
      points_(centre.n_elem, 0),
      outputs_(outputs.n_elem, 0),
      capacity_(capacity),
      quadratics_(outputs.n_elem, {arma::zeros(centre.n_elem), arma::zeros(centre.n_elem, centre.n_elem)}),
      axes_(arma::eye(centre.n_elem, centre.n_elem)),
      inverse_axes_(axes_) {}

void RegressionModel::add(const arma::vec& point, const arma::vec& outputs, bool is_new_centre) {
  if (arma::all(point == centre_)) return;
  const arma::uvec known = arma::find(arma::all((points_.each_col() - point) == 0));
  if (!known.empty() && !is_new_centre) return;
  points_.shed_cols(known);
  outputs_.shed_cols(known);
  points_.insert_cols(points_.n_cols, is_new_centre ? std::exchange(centre_, point) : point);
  outputs_.insert_cols(outputs_.n_cols, is_new_centre ? std::exchange(centre_outputs_, outputs) : outputs);
}

void RegressionModel::keep_nearest() {
  if (points_.n_cols <= capacity_) return;
  const arma::rowvec distances = arma::sum(arma::square(inverse_axes_ * (points_.each_col() - centre_)));
  const arma::uvec kept = arma::uvec(arma::stable_sort_index(distances)).head(capacity_);
  points_ = points_.cols(kept).eval();
  outputs_ = outputs_.cols(kept).eval();
}

bool RegressionModel::fit(double radius, double noise) {
  constexpr double least_length = 1e-4;  // A nearer point tells only of rounding.
  keep_nearest();
  const arma::mat to_radii = inverse_axes_ / radius;
  const arma::mat steps = points_.each_col() - centre_;
  const arma::vec lengths = arma::sqrt(arma::sum(arma::square(to_radii * steps))).t();
  if (!lengths.is_finite()) return false;
  const arma::uvec used = arma::find(lengths > least_length);
  for (FittedQuadratic& quadratic : quadratics_) quadratic.gradient.zeros();
  if (used.empty()) return true;
  FitGeometry design{to_radii, steps.cols(used), lengths(used)};
  design.directions = arma::normalise(to_radii * design.steps);
  design.kernel = arma::square(design.directions.t() * design.directions);
  const arma::mat rises = (outputs_.cols(used).eval().each_col() - centre_outputs_).t();
  for (std::size_t j = 0; j < quadratics_.size(); ++j) {
    if (!refit(quadratics_[j], design, rises.col(j), j == 0 ? noise : 0)) return false;
  }
  return true;
}

void RegressionModel::adapt_metric(double radius, double rate) {
  constexpr double slope_share = 0.1;  // A curvature matters if it changes the gradient by this share within a radius.
  constexpr double least_curvature_ratio = 0.03;
  constexpr double most_stretch = 1e5;
  arma::vec curvatures;
  arma::mat turn;
  if (!arma::eig_sym(curvatures, turn, arma::symmatu(axes_.t() * quadratic().hessian * axes_))) return;
  curvatures = arma::abs(curvatures) + slope_share * arma::norm(axes_.t() * quadratic().gradient) / radius;
  if (!std::isnormal(curvatures.max())) return;
  const arma::vec stretches =
      arma::pow(arma::clamp(curvatures / curvatures.max(), least_curvature_ratio, 1), -rate / 2);
  arma::mat left;
  arma::vec lengths;
  arma::mat right;
  if (!arma::svd(left, lengths, right, axes_ * turn * arma::diagmat(stretches))) return;
  lengths = arma::clamp(lengths, 0, most_stretch * lengths.min());
  lengths /= std::exp(arma::mean(arma::log(lengths)));
  // The symmetric root keeps a direction z close to the step that it stood for before.
  axes_ = left * arma::diagmat(lengths) * left.t();
  inverse_axes_ = left * arma::diagmat(1 / lengths) * left.t();
}

double RegressionModel::adapt_metric_along(const arma::vec& step, double radius, double rate) {
  const double length = length_of(step);
  adapt_metric(radius, rate);
  return std::isnormal(length) ? radius * (length_of(step) / length) : radius;
}

}  // namespace sonde
