#include "algorithms/heuristics/cma_rates.hpp"

#include <algorithm>

#include <sonde/core/numbers.hpp>

namespace sonde {

CmaRates::CmaRates(double n, std::size_t population, double freedom, bool active, bool mirrored) {
  const double lambda = real(population);
  const arma::vec raw = std::log((lambda + 1) / 2) - arma::log(arma::regspace(1, lambda));
  const arma::vec positive = arma::normalise(arma::clamp(raw, 0, infinity), 1);
  const arma::vec negative = arma::normalise(arma::clamp(raw, -infinity, 0), 1);
  const double mu = 1 / arma::dot(positive, positive);

  rank_one = 1 / (2 * (freedom / n + 1) * std::pow(n + 1, 0.75) + mu / 2);
  rank_mu = std::min((mu + 1 / mu - 2 + lambda / (2 * lambda + 10)) * rank_one, 1 - rank_one);
  path = std::sqrt(mu * rank_one) / 2;

  double negative_sum = std::min(1 + rank_one / rank_mu, 1 + 2 / arma::dot(negative, negative) / (mu + 2));
  if (freedom > n) negative_sum = std::min(negative_sum, (1 - rank_one - rank_mu) / (n * rank_mu));  // keeps C positive
  weights = positive + (active ? negative_sum : 0) * negative;

  // Mirror images cancel in the mean. Ignoring that would shrink the step for no reason.
  const double paired = mirrored && population > 2 ? real(population - population % 2) / (lambda * (lambda - 1)) : 0;
  selected = 1 / (1 / mu - paired * (1 - 1 / mu));
  step_path = (mu + 2) / (n + mu + 3);
  step_damping = 1 + step_path + 2 * std::max(0.0, std::sqrt((mu - 1) / (n + 1)) - 1);
  normal_length = std::sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n));
}

}  // namespace sonde
