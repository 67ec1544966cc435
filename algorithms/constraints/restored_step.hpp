#pragma once

#include "algorithms/constraints/linearization.hpp"
#include "algorithms/constraints/penalty_function.hpp"

namespace sonde {

/// This is a step that the chord method corrects while the constraints are worse than predicted. It asks for one point
/// at a time, so that several steps can share their rounds.
class RestoredStep {
 public:
  RestoredStep(const arma::vec& step, double predicted_violation);

  /// While it is open, it needs the point at the end of the next step.
  bool is_open() const { return is_open_; }
  const arma::vec& next() const { return next_; }
  void take(const Point& point, Linearization& program, const PenaltyFunction& merit);

  /// This is its best point so far.
  const Point& point() const { return point_; }

 private:
  bool take_correction(const Point& corrected, const PenaltyFunction& merit);
  bool plan_correction(Linearization& program, const PenaltyFunction& merit);

  arma::vec step_;
  arma::vec next_;
  Point point_;
  double allowed_violation_;
  double factor_ = 1;
  int corrections_ = 0;
  bool has_failed_ = false;  ///< The last correction has gained nothing.
  bool is_open_ = true;
};

}  // namespace sonde
