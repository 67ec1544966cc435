#pragma once

#include <optional>
#include <vector>

#include "algorithms/models/quadratic_fit.hpp"
#include "algorithms/models/quadratic_step.hpp"

namespace sonde {

/// These quadratics interpolate the objective and each constraint on one set of points. The set may grow from n + 1
/// points, on which they are linear. Each change of the set changes their Hessians as little as it can (Powell 2004).
class OutputModels {
 public:
  OutputModels() = default;

  /// Each point is a column, and so are its outputs. The first point is the centre.
  OutputModels(arma::mat points, arma::mat outputs);

  /// The models are sound until the set is degenerate or the numbers have overflowed.
  bool is_sound() const { return sound_; }

  std::size_t size() const { return points_.n_cols; }

  /// Each model is a function of the step from the centre. The objective's comes first.
  const std::vector<FittedQuadratic>& models() const { return models_; }
  arma::vec at(const arma::vec& step) const { return values_at(models_, step); }

  /// This is the difference between the greatest and the least value of each output.
  arma::vec spreads() const { return arma::range(outputs_, 1); }

  /// Returns each point's distance from the end of a step.
  arma::vec distances(const arma::vec& step) const;

  /// Returns the factor by which the system's determinant changes if the end of a step replaces each point, and last if
  /// it joins them. A larger one leaves the set better poised.
  arma::vec denominators(const arma::vec& step) const;

  /// Returns the place for the end of a step: a new one, or that of a point that is many times `near` away and whose
  /// loss leaves the set well poised. There is none if every exchange would make the set degenerate.
  std::optional<std::size_t> place_for(const arma::vec& step, bool is_new_centre, double near) const;

  /// The function refers to the models, and is valid until they change.
  Quadratic lagrange_function(std::size_t k) const;

  /// Puts the end of a step in place k, or adds it if k is size().
  void put(std::size_t k, const arma::vec& step, const arma::vec& outputs, bool is_new_centre);

  /// Replaces each model by the interpolant of least curvature, if that has far less. Curvature that was learnt far
  /// away can swamp a model for long (Powell 2006, section 8).
  void forget_stale_curvature();

  /// Lengthens the unit of each coordinate by its factor.
  void rescale(const arma::vec& factors);

 private:
  arma::vec centre() const { return points_.col(centre_); }
  void fit();

  arma::mat points_;
  arma::mat outputs_;
  std::size_t centre_ = 0;
  std::vector<FittedQuadratic> models_;
  double length_ = 1;  ///< This is the greatest distance from the centre.
  arma::mat steps_;    ///< These lead from the centre to the points, in units of that length.
  arma::mat inverse_;  ///< This inverts the least_frobenius_system() of the steps.
  bool sound_ = false;
};

}  // namespace sonde
