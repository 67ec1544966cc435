#pragma once

#include <sonde/core/step.hpp>

#include "algorithms/models/quadratic_fit.hpp"

namespace sonde {

/// Quadratics of the objective and of each constraint, around a point.
class LocalModel {
 public:
  /// Around the first of the points, whose outputs are all finite. Nothing if they are too few, or no fit is found.
  static std::optional<LocalModel> through(const std::vector<Point>& points, const Vector& frames);

  /// Lower is better: the objective, and a steep penalty for violations.
  double operator()(const Vector& x) const;

  /// Within the bounds and within `reach` of the centre. It keeps so far inside the constraints that a move by `slack`
  /// in each variable, as in rounding, does not break them.
  Vector minimizer(const Variables& variables, const arma::vec& reach, const arma::vec& slack) const;

 private:
  LocalModel() = default;

  // The quadratics are in (x - centre) / unit, and each is divided by its spread over the points.
  arma::vec centre_;
  arma::vec unit_;
  FittedQuadratic objective_;
  std::vector<FittedQuadratic> constraints_;
};

}  // namespace sonde
