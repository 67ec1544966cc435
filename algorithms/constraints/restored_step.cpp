// The constants were chosen by trial.

#include "algorithms/constraints/restored_step.hpp"

#include "algorithms/constraints/outputs.hpp"

namespace sonde {

RestoredStep::RestoredStep(const arma::vec& step, double predicted_violation)
    : step_(step),
      next_(step),
      allowed_violation_(predicted_violation > 1e-6 * arma::norm(step) ? 1.1 * predicted_violation : 0) {}

void RestoredStep::take(const Point& point, Linearization& program, const PenaltyFunction& merit) {
  if (corrections_ == 0) point_ = point;
  is_open_ =
      can_be_modelled(point) && (corrections_ == 0 || take_correction(point, merit)) && plan_correction(program, merit);
}

/// Returns false after the second correction in a row that gains nothing.
bool RestoredStep::take_correction(const Point& corrected, const PenaltyFunction& merit) {
  // The secant rule scales the next correction. It turns it round beyond the fold of a constraint such as |h| <= t.
  const arma::vec excess = arma::clamp(merit.distances(point_.constraints()), 0, infinity);
  factor_ /= 1 - arma::dot(merit.distances(corrected.constraints()), excess) / arma::dot(excess, excess);
  const bool gains = merit.violation(outputs_of(corrected)) < 0.9 * merit.violation(outputs_of(point_));
  if (gains) {
    step_ = next_;
    point_ = corrected;
  }
  return !std::exchange(has_failed_, !gains) || gains;
}

/// Returns whether a correction is needed and can be trusted.
bool RestoredStep::plan_correction(Linearization& program, const PenaltyFunction& merit) {
  constexpr int most_corrections = 6;
  const double violation = merit.violation(outputs_of(point_));
  if (++corrections_ > most_corrections || !(violation > allowed_violation_)) return false;
  // The corrections aim a little inside, or they would approach the boundary for ever.
  const double margin = violation / 50 + 1e-9 * arma::norm(step_);
  const arma::vec change =
      factor_ * program.correction(step_, merit.distances(point_.constraints()) + margin * arma::sign(merit.weights));
  next_ = step_ + change;
  return arma::norm(change) <= 2 * arma::norm(step_);
}

}  // namespace sonde
