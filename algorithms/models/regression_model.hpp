#pragma once

#include <armadillo>

#include "algorithms/models/quadratic_fit.hpp"

namespace sonde {

/// This quadratic model is fitted by weighted regression, and changes its Hessian as little as the values allow. Unlike
/// an interpolant it takes any number of points in any position, so a whole round can join it at once.
///
/// It measures a step s in a metric that follows its Hessian: s = T z has the length ‖z‖, and det T is 1.
class RegressionModel {
 public:
  RegressionModel() = default;

  /// The model keeps the `capacity` points that are nearest to its centre, which is at first its only point.
  RegressionModel(const arma::vec& centre, double value, std::size_t capacity);

  /// The value must be finite. A known point is ignored, and one with the least value so far becomes the centre.
  void add(const arma::vec& point, double value);

  /// Fits the gradient and the Hessian. Points count the less, the more radii they lie from the centre. Returns false
  /// if the numbers overflow.
  bool fit(double radius, double noise);

  /// Moves the metric part of the way to one in which the Hessian is a multiple of the identity. Curvature that hardly
  /// matters within the radius is left out.
  void adapt_metric(double radius, double rate);

  const arma::vec& centre() const { return centre_; }
  double centre_value() const { return centre_value_; }

  /// The function is that of a step from the centre, as of the last fit.
  const FittedQuadratic& quadratic() const { return quadratic_; }

  /// The columns of T are the axes of the metric's unit ball.
  const arma::mat& axes() const { return axes_; }
  double length_of(const arma::vec& step) const { return arma::norm(inverse_axes_ * step); }

 private:
  void keep_nearest();

  arma::vec centre_;
  double centre_value_ = 0;
  arma::mat points_;  ///< The columns are the points other than the centre.
  arma::vec values_;
  std::size_t capacity_ = 0;
  FittedQuadratic quadratic_;
  arma::mat axes_;
  arma::mat inverse_axes_;
};

}  // namespace sonde
