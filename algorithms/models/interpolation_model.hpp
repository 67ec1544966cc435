#pragma once

#include "algorithms/models/quadratic_step.hpp"

namespace sonde {

/// A quadratic that interpolates a set of points, and changes its Hessian as little as it can when one is replaced.
/// That costs O(n²) (Powell 2006). Steps are taken from the centre, which is the best point.
class InterpolationModel {
 public:
  /// What a new point would do to the set.
  struct Candidate {
    arma::vec step;
    arma::vec solved;  ///< The inverse of the system times the point's column. It begins with the Lagrange values.
    double beta = 0;
    arma::vec denominators;  ///< Of the update, for each point that it might replace: the larger, the better poised.
  };

  InterpolationModel() = default;
  InterpolationModel(const arma::mat& points, arma::vec values);

  /// False once the set is degenerate or the numbers have overflowed.
  bool is_sound() const { return sound_; }

  std::size_t centre_index() const { return centre_; }
  arma::vec centre() const { return base_ + points_.col(centre_); }
  const arma::vec& values() const { return values_; }
  arma::vec step_to(std::size_t k) const { return points_.col(k) - points_.col(centre_); }

  /// Of each point, from the end of a step.
  arma::vec squared_distances(const arma::vec& step) const;

  /// These refer to the model, and hold until it changes.
  Quadratic quadratic() const;
  Quadratic lagrange_function(std::size_t k) const;

  Candidate candidate(const arma::vec& step) const;
  void replace(std::size_t k, const Candidate& candidate, double value);

  /// Inverts afresh around the centre, if steps of this length would lose digits or the updates have.
  void refresh_if_due(double length);

  /// The gradient at the centre of the interpolant that remembers nothing.
  arma::vec memoryless_gradient() const;
  void forget();

 private:
  void refresh();

  /// Adds a multiple of a solution of the system to the model.
  void add(const arma::vec& solution);
  arma::vec gradient_of(const arma::vec& solution) const;

  arma::vec base_;
  arma::mat points_;  ///< Less the base.
  arma::vec values_;
  std::size_t centre_ = 0;
  arma::mat inverse_;
  arma::vec gradient_;
  arma::mat hessian_;  ///< The whole is this, plus the sum of weight y y' over the points.
  arma::vec weights_;
  std::size_t updates_ = 0;
  bool sound_ = false;
};

}  // namespace sonde
