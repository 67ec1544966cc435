#pragma once

#include <sonde/step/context.hpp>

#include "algorithms/constraints/composite_step.hpp"
#include "algorithms/constraints/penalty_function.hpp"

namespace sonde {

/// The subproblem is to minimize the model of the objective in a ball, subject to the models of the constraints.
struct SqpSubproblem {
  const std::vector<FittedQuadratic>& models;  ///< The objective's comes first.
  HalfSpaces walls;                            ///< Every step must respect these, and the step 0 does.
  double radius;

  /// A constraint's model may err by this much for each unit of the step's length. The step stays that far inside,
  /// unless that costs much of its gain.
  arma::vec errors;

  /// Returns a step that lowers the penalty function of the models, or else 0. It adapts the penalty to that step.
  arma::vec solve(PenaltyFunction& merit) const;
};

/// The next step allows for twice the errors that the models have made on this one, and for half of what it allowed
/// for.
inline arma::vec errors_after(const arma::vec& allowed, const Point& trial, const arma::vec& predicted, double length) {
  return arma::max(allowed / 2,
                   2 * arma::abs(arma::vec(trial.constraints()) - predicted.tail(allowed.n_elem)) / length);
}

}  // namespace sonde
