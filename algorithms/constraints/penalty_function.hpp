#pragma once

#include <armadillo>

#include <sonde/base/numbers.hpp>

namespace sonde {

/// This is the exact penalty function f + μ ‖w max(c, 0)‖ of the outputs (f, c). Each weight w turns its constraint
/// into a distance, so that the constraints' units do not matter.
struct PenaltyFunction {
  arma::vec weights;
  double penalty = 0;

  /// A constraint without a slope shows no way to mend it, and is left out.
  void weigh_by(const arma::vec& slopes) { weights = arma::vec(1 / slopes).replace(infinity, 0); }

  arma::vec distances(const Vector& constraints) const { return weights % arma::vec(constraints); }

  double violation(const arma::vec& outputs) const {
    return arma::norm(weights % arma::clamp(outputs.tail(weights.n_elem), 0, infinity));
  }

  /// This is how much lower the function is after a step than before.
  double decrease(const arma::vec& before, const arma::vec& after) const {
    return before[0] - after[0] + penalty * (violation(before) - violation(after));
  }

  /// The penalty must exceed the norm of the multipliers, and must make the predicted outputs a gain (Nocedal and
  /// Wright 2006, section 18.3). It falls slowly when less would do (Powell 1978). The factors were chosen by trial.
  void adapt(const arma::vec& before, const arma::vec& predicted, double multiplier_norm, double gradient_norm) {
    const double gain = violation(before) - violation(predicted);
    const double needed = gain > 0 ? (predicted[0] - before[0]) / gain : 0;
    const double wanted = std::max({2 * needed, 1.5 * multiplier_norm, gradient_norm / 10});
    penalty = wanted > 0 ? std::max(wanted, (penalty + wanted) / 2) : 1;
  }
};

}  // namespace sonde
