#include "algorithms/models/gaussian_process.hpp"

#include <algorithm>

#include <sonde/core/numbers.hpp>

namespace sonde {
namespace {

const double least_log_noise = std::log(1e-10);

/// Distances in the unit cube grow with the root of the dimension (Hvarfner, Hellsten and Nardi 2024).
double usual_log_length(std::size_t dimension) { return std::log(0.5 * std::sqrt(real(dimension))); }

double matern52(double squared_distance) {
  const double r = std::sqrt(5 * std::max(0.0, squared_distance));
  return (1 + r + r * r / 3) * std::exp(-r);
}

}  // namespace

GaussianProcess::Kernel GaussianProcess::Kernel::usual(std::size_t dimension) {
  return {arma::vec(dimension, arma::fill::value(usual_log_length(dimension))), std::log(1e-6)};
}

std::optional<GaussianProcess> GaussianProcess::through(const arma::mat& points, const arma::vec& values,
                                                        const Kernel& kernel) {
  GaussianProcess process;
  process.lengths_ = arma::exp(kernel.log_lengths);
  process.scaled_ = points.each_col() / process.lengths_;
  arma::mat correlations = arma::symmatl(process.correlations_with(points));
  correlations.diag().fill(1 + std::exp(std::max(kernel.log_noise, least_log_noise)));
  arma::mat factor;
  if (!correlations.is_finite() || !arma::chol(factor, correlations, "lower") ||
      !arma::inv(process.inverse_factor_, arma::trimatl(factor))) {
    return std::nullopt;
  }
  const arma::vec ones = arma::sum(process.inverse_factor_, 1);
  arma::vec whitened = process.inverse_factor_ * values;
  process.mean_ = arma::dot(ones, whitened) / arma::dot(ones, ones);
  whitened -= process.mean_ * ones;
  process.variance_ = arma::dot(whitened, whitened) / real(values.n_elem);
  process.coefficients_ = process.inverse_factor_.t() * whitened;
  return process;
}

// Resilient propagation (Riedmiller and Braun 1993) needs only the slopes' signs, and no line search.
GaussianProcess::Kernel GaussianProcess::fit_kernel(const arma::mat& points, const arma::vec& values, Kernel kernel,
                                                    bool fits_noise, std::size_t iterations) {
  const std::size_t n = points.n_rows;
  arma::vec steps(n + 1, arma::fill::value(0.2));
  steps[n] = 1;
  arma::vec last_signs(n + 1);
  for (std::size_t iteration = 0; iteration < iterations && steps.max() > 0.01; ++iteration) {
    const auto process = through(points, values, kernel);
    if (!process) {
      kernel.log_lengths -= 0.5;
      continue;
    }
    const arma::vec signs = arma::sign(process->likelihood_slopes(kernel));
    if (!signs.is_finite()) break;
    for (std::size_t k = 0; k <= n; ++k) {
      const double agreement = signs[k] * last_signs[k];
      if (agreement != 0) steps[k] = std::min(1.0, steps[k] * (agreement > 0 ? 1.2 : 0.5));
    }
    last_signs = signs;
    kernel.log_lengths = arma::clamp(kernel.log_lengths + steps.head(n) % signs.head(n), usual_log_length(n) - 5,
                                     usual_log_length(n) + 6);
    if (fits_noise) kernel.log_noise = std::clamp(kernel.log_noise + steps[n] * signs[n], least_log_noise, 1.0);
  }
  return kernel;
}

/// By each log length, then by the log noise (Rasmussen and Williams, equation 5.9).
arma::vec GaussianProcess::likelihood_slopes(const Kernel& kernel) const {
  const arma::mat surprise = coefficients_ * coefficients_.t() / variance_ - inverse_factor_.t() * inverse_factor_;
  const arma::mat r = arma::sqrt(5 * arma::clamp(squared_distances_to(scaled_.each_col() % lengths_), 0, infinity));
  const arma::mat pull = surprise % (1 + r) % arma::exp(-r) * (5.0 / 3);
  const arma::vec by_length = arma::square(scaled_) * arma::sum(pull, 1) - arma::sum((scaled_ * pull) % scaled_, 1);
  const arma::vec prior = (usual_log_length(scaled_.n_rows) - kernel.log_lengths) / 4;
  return arma::join_cols(by_length + prior, arma::vec{arma::trace(surprise) * std::exp(kernel.log_noise) / 2});
}

/// A row for each of its own points.
arma::mat GaussianProcess::squared_distances_to(const arma::mat& points) const {
  const arma::mat others = points.each_col() / lengths_;
  arma::mat distances = -2 * scaled_.t() * others;
  distances.each_col() += arma::sum(arma::square(scaled_), 0).t();
  distances.each_row() += arma::sum(arma::square(others));
  return distances;
}

arma::mat GaussianProcess::correlations_with(const arma::mat& points) const {
  arma::mat correlations = squared_distances_to(points);
  correlations.transform(matern52);
  return correlations;
}

arma::vec GaussianProcess::mean_at(const arma::mat& points) const {
  return mean_ + correlations_with(points).t() * coefficients_;
}

GaussianProcess::Belief GaussianProcess::belief_at(const arma::mat& points) const {
  const arma::mat correlations = correlations_with(points);
  const arma::vec explained = arma::sum(arma::square(inverse_factor_ * correlations)).t();
  return {mean_ + correlations.t() * coefficients_, arma::sqrt(variance_ * arma::clamp(1 - explained, 1e-16, 1))};
}

arma::vec GaussianProcess::left_out_errors() const {
  return coefficients_ / arma::sum(arma::square(inverse_factor_)).t();
}

}  // namespace sonde
