#pragma once

#include <armadillo>

#include "algorithms/models/quadratic_fit.hpp"

namespace sonde {

/// This has a quadratic for each output, which is fitted by weighted regression and changes its Hessian as little as
/// the values allow. Unlike an interpolant it takes any number of points in any position, so a whole round can join it
/// at once.
///
/// It measures a step s in a metric that follows the objective's Hessian: s = T z has the length ‖z‖, and det T is 1.
class RegressionModel {
 public:
  RegressionModel() = default;

  /// The model keeps the `capacity` points that are nearest to its centre, which is at first its only point.
  RegressionModel(const arma::vec& centre, const arma::vec& outputs, std::size_t capacity);

  /// The outputs must be finite, and the objective comes first. A known point is not added again.
  void add(const arma::vec& point, const arma::vec& outputs, bool is_new_centre);

  /// Fits the gradient and the Hessian. Points count the less, the more radii they lie from the centre. Returns false
  /// if the numbers overflow.
  bool fit(double radius, double noise);

  /// Moves the metric part of the way to one in which the objective's Hessian is a multiple of the identity. Curvature
  /// that hardly matters within the radius is left out.
  void adapt_metric(double radius, double rate);

  /// Does the same, and returns the radius with which the new metric's ball reaches as far along a step.
  double adapt_metric_along(const arma::vec& step, double radius, double rate);

  const arma::vec& centre() const { return centre_; }
  double centre_value() const { return centre_outputs_[0]; }

  /// Each output has its function of a step from the centre, as of the last fit. It is 0 at the centre.
  const std::vector<FittedQuadratic>& quadratics() const { return quadratics_; }
  const FittedQuadratic& quadratic() const { return quadratics_.front(); }

  /// This is the difference between the greatest and the least value of each output.
  arma::vec spreads() const { return arma::range(arma::join_rows(outputs_, centre_outputs_), 1); }

  /// The columns of T are the axes of the metric's unit ball.
  const arma::mat& axes() const { return axes_; }
  double longest_axis() const { return std::sqrt(arma::sum(arma::square(axes_)).max()); }
  arma::vec in_metric(const arma::vec& step) const { return inverse_axes_ * step; }
  double length_of(const arma::vec& step) const { return arma::norm(inverse_axes_ * step); }

 private:
  void keep_nearest();

  arma::vec centre_;
  arma::vec centre_outputs_;
  arma::mat points_;  ///< The columns are the points other than the centre.
  arma::mat outputs_;
  std::size_t capacity_ = 0;
  std::vector<FittedQuadratic> quadratics_;
  arma::mat axes_;
  arma::mat inverse_axes_;
};

}  // namespace sonde
