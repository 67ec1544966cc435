#include "algorithms/models/acquisition.hpp"

#include <cmath>
#include <numbers>

namespace sonde {
namespace {

constexpr double far_tail = -25;  // below it the series are good to eight digits, and the closed forms soon underflow

double log_density(double z) { return -(z * z + std::log(2 * std::numbers::pi)) / 2; }
double share_below(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

}  // namespace

double log_expected_improvement(double mean, double deviation, double target) {
  const double z = (target - mean) / deviation;
  if (z > far_tail) return std::log(deviation * (z * share_below(z) + std::exp(log_density(z))));
  const double u = 1 / (z * z);
  return log_density(z) + std::log(deviation * u * (1 - 3 * u * (1 - 5 * u * (1 - 7 * u))));
}

double log_probability_of_improvement(double mean, double deviation, double target) {
  const double z = (target - mean) / deviation;
  if (z > far_tail) return std::log(share_below(z));
  const double u = 1 / (z * z);
  return log_density(z) + std::log((1 - u * (1 - 3 * u * (1 - 5 * u))) / -z);
}

}  // namespace sonde
