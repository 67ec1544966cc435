#include "algorithms/constraints/model_space.hpp"

#include <sonde/toolkit/geometry.hpp>

#include "algorithms/constraints/outputs.hpp"

namespace sonde {

ModelSpace::ModelSpace(const Variables& variables)
    : free_(arma::find(continuous_mask(variables))),
      units_(arma::vec(variables.scale())(free_)),
      lower_(arma::vec(variables.lower())(free_)),
      upper_(arma::vec(variables.upper())(free_)) {}

arma::vec ModelSpace::step_between(const Vector& from, const Vector& to) const {
  return arma::vec(move_between(from, to))(free_) / units_;
}

Vector ModelSpace::moved(Vector x, const arma::vec& step) const {
  for (std::size_t k = 0; k < free_.n_elem; ++k) x[free_[k]] += units_[k] * step[k];
  return x;
}

Vector ModelSpace::moved_along(const Context& context, Vector x, std::size_t k, double length) const {
  const std::size_t i = free_[k];
  const double offset =
      inward_offset(context.variables(), x, i, std::max(stride(context, i, 0), units_[k] * std::abs(length)));
  x[i] += length > 0 ? offset : -offset;
  return x;
}

std::array<Vector, 2> ModelSpace::pair_along(const Context& context, const Vector& x, std::size_t k,
                                             double length) const {
  const std::size_t i = free_[k];
  std::array<Vector, 2> pair{moved_along(context, x, k, length), x};
  const double first = pair[0][i] - x[i];
  const double back = std::clamp(x[i] - first, lower_[k], upper_[k]) - x[i];
  pair[1][i] += std::abs(back) < std::abs(first) / 4 ? first / 2 : back;
  return pair;
}

bool ModelSpace::joins(const Vector& a, Vector b) const {
  for (const std::size_t i : free_) b[i] = a[i];
  return a == b;
}

StepRegion ModelSpace::region(const Vector& centre, double radius) const {
  const arma::vec x = arma::vec(centre)(free_);
  return {radius, (lower_ - x) / units_, (upper_ - x) / units_};
}

HalfSpaces ModelSpace::walls(const Vector& centre, double radius) const {
  const StepRegion box = region(centre, radius);
  const arma::mat axes = arma::eye(dimension(), dimension());
  const HalfSpaces hidden = hidden_.around(arma::vec(centre)(free_), units_, radius);
  const HalfSpaces all{arma::join_rows(-axes, axes, hidden.normals),
                       arma::join_cols(box.lower, -box.upper, hidden.values)};
  const arma::uvec near = arma::find(all.values > -2 * radius);
  return {all.normals.cols(near), all.values(near)};
}

// This is the diagonal update of separable CMA-ES (Ros and Hansen 2008). Its rate was chosen by trial.
arma::vec ModelSpace::adapt_units(const Vector& x, const arma::vec& step) {
  constexpr double rate = 0.4;
  arma::vec factors = arma::sqrt(1 - rate / real(dimension()) + rate * arma::square(arma::normalise(step)));
  // An unbounded variable that grows gets the default unit of a start at its new size.
  factors %= arma::clamp(arma::min(arma::abs(arma::vec(x)(free_)), upper_ - lower_) / 10 / units_, 1, 2);
  units_ %= factors;
  return factors;
}

}  // namespace sonde
