#pragma once

#include <sonde/step/context.hpp>

#include "algorithms/constraints/hidden_walls.hpp"
#include "algorithms/models/quadratic_step.hpp"

namespace sonde {

/// This is the space of the models of `sqp`: the continuous variables, each in a unit that adapts. It also knows where
/// points have failed.
class ModelSpace {
 public:
  ModelSpace() = default;
  explicit ModelSpace(const Variables& variables);

  std::size_t dimension() const { return free_.n_elem; }

  arma::vec step_between(const Vector& from, const Vector& to) const;
  arma::vec place_of(const Vector& x) const { return arma::vec(x)(free_) / units_; }
  Vector moved(Vector x, const arma::vec& step) const;

  /// Moves one coordinate by a length, towards the side that has more room. A negative length goes the other way.
  Vector moved_along(const Context& context, Vector x, std::size_t k, double length) const;

  /// Moves one coordinate both ways, or by two lengths one way if a bound is near. The longer move comes first.
  std::array<Vector, 2> pair_along(const Context& context, const Vector& x, std::size_t k, double length) const;

  /// Tells whether two points agree in their granular variables.
  bool joins(const Vector& a, Vector b) const;

  StepRegion region(const Vector& centre, double radius) const;

  /// Returns the bounds near the centre, and the walls there behind which calls seem to fail.
  HalfSpaces walls(const Vector& centre, double radius) const;

  void add_call(const Vector& x, bool has_failed) { hidden_.add(arma::vec(x)(free_), has_failed); }

  /// Lengthens the units in which a successful step to x was long, and shortens the others. Returns the factors.
  arma::vec adapt_units(const Vector& x, const arma::vec& step);

 private:
  arma::uvec free_;
  arma::vec units_;
  arma::vec lower_;
  arma::vec upper_;
  HiddenWalls hidden_;
};

}  // namespace sonde
