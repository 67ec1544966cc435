#include "algorithms/constraints/output_models.hpp"

#include <cassert>

#include <sonde/base/numbers.hpp>

#include "algorithms/models/least_frobenius.hpp"

namespace sonde {

OutputModels::OutputModels(arma::mat points, arma::mat outputs)
    : points_(std::move(points)),
      outputs_(std::move(outputs)),
      models_(outputs_.n_rows, {arma::zeros(points_.n_rows), arma::zeros(points_.n_rows, points_.n_rows)}) {
  assert(points_.n_cols > points_.n_rows && outputs_.n_cols == points_.n_cols);
  fit();
}

arma::vec OutputModels::distances(const arma::vec& step) const {
  return arma::sqrt(arma::sum(arma::square(points_.each_col() - (centre() + step)))).t();
}

// Equation 4.12 of Powell (2006) gives σ = αβ + τ².
arma::vec OutputModels::denominators(const arma::vec& step) const {
  const arma::vec s = step / length_;
  const arma::vec column = arma::join_cols(arma::square(steps_.t() * s) / 2, arma::ones(1), s);
  const arma::vec lagrange = inverse_ * column;
  const double beta = std::max(0.0, square(arma::dot(s, s)) / 2 - arma::dot(column, lagrange));
  const arma::vec alpha = arma::vec(inverse_.diag()).head(size());
  return arma::join_cols(alpha * beta + arma::square(lagrange.head(size())), arma::vec{beta / square(arma::dot(s, s))});
}

std::optional<std::size_t> OutputModels::place_for(const arma::vec& step, bool is_new_centre, double near) const {
  // These were chosen by trial.
  constexpr std::size_t points_per_variable = 4;
  constexpr double least_to_join = 1e-4;
  constexpr double farthest_kept = 10;
  constexpr double least_score = 1e-10;
  if (step.is_zero()) return {};
  const std::size_t n = step.n_elem;
  const arma::vec sigmas = denominators(step);
  const arma::vec remoteness = distances(is_new_centre ? step : arma::zeros(n)) / near;
  const bool has_room = size() < std::min(points_per_variable * n + 1, (n + 1) * (n + 2) / 2);
  if (has_room && sigmas.back() > least_to_join && remoteness.max() < farthest_kept) return size();

  // Each denominator is weighted by the sixth power of its point's distance, as in NEWUOA.
  arma::vec scores = arma::pow(arma::clamp(remoteness, 1, infinity), 6) % sigmas.head(size());
  if (!is_new_centre) scores[centre_] = 0;
  if (!scores.is_finite() || scores.max() < least_score) return {};
  return scores.index_max();
}

Quadratic OutputModels::lagrange_function(std::size_t k) const {
  const arma::vec weights = inverse_.col(k).head(size()) / square(length_);
  return {inverse_.col(k).tail(points_.n_rows) / length_,
          [this, weights](const arma::vec& v) -> arma::vec { return steps_ * (weights % (steps_.t() * v)); }};
}

void OutputModels::put(std::size_t k, const arma::vec& step, const arma::vec& outputs, bool is_new_centre) {
  assert(k <= size() && (k != centre_ || is_new_centre));
  const arma::vec point = centre() + step;
  if (k == size()) {
    points_.resize(points_.n_rows, k + 1);
    outputs_.resize(outputs_.n_rows, k + 1);
  }
  points_.col(k) = point;
  outputs_.col(k) = outputs;
  if (is_new_centre) centre_ = k;
  fit();
}

void OutputModels::forget_stale_curvature() {
  constexpr double excess = 5;  // This was chosen by trial.
  bool has_forgotten = false;
  for (std::size_t j = 0; j < models_.size(); ++j) {
    const arma::vec values = outputs_.row(j).t() - outputs_(j, centre_);
    const arma::vec weights = inverse_.submat(0, 0, size() - 1, size() - 1) * values / square(length_);
    const double least = arma::norm(weighted_outer_products(steps_, weights), "fro");
    if (arma::norm(models_[j].hessian, "fro") > excess * least) {
      models_[j].hessian.zeros();
      has_forgotten = true;
    }
  }
  if (has_forgotten) fit();
}

void OutputModels::rescale(const arma::vec& factors) {
  points_.each_col() /= factors;
  for (FittedQuadratic& model : models_) model.hessian %= factors * factors.t();
  fit();
}

void OutputModels::fit() {
  const arma::mat steps = points_.each_col() - centre();
  length_ = distances(arma::zeros(steps.n_rows)).max();
  steps_ = steps / length_;
  sound_ = length_ > 0 && arma::inv(inverse_, least_frobenius_system(steps_));
  for (std::size_t j = 0; sound_ && j < models_.size(); ++j) {
    FittedQuadratic& model = models_[j];
    model.constant = outputs_(j, centre_);
    const arma::vec curved = arma::sum(steps % (model.hessian * steps)).t() / 2;
    const arma::vec change = inverse_.head_cols(size()) * (outputs_.row(j).t() - model.constant - curved);
    model.gradient = change.tail(steps.n_rows) / length_;
    model.hessian += weighted_outer_products(steps_, change.head(size()) / square(length_));
    sound_ = model.gradient.is_finite() && model.hessian.is_finite();
  }
}

}  // namespace sonde
