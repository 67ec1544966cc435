#pragma once

#include <armadillo>
#include <vector>

namespace sonde {

/// These are the constraints c + a's <= 0 on a step s. Each normal a is a column.
struct HalfSpaces {
  arma::mat normals;
  arma::vec values;

  arma::vec at(const arma::vec& s) const { return values + normals.t() * s; }
};

/// A projection finds the nearest point of a polyhedron. Every strictly convex quadratic program is such a problem, in
/// the variables that make its Hessian the identity. It solves the dual by the active-set method of Lawson and Hanson
/// (1974), and starts from the active set of its last call.
class Projection {
 public:
  /// Where constraints contradict each other, it can seek a compromise or give up at once, with a point that breaks
  /// some.
  enum class Conflict { compromise, give_up };

  explicit Projection(Conflict conflict = Conflict::compromise) : conflict_(conflict) {}

  /// Minimizes |s - target|² + Σ max(0, c + a's)² / softness. A softness of 0 stands for the least that keeps dependent
  /// constraints apart, so constraints that contradict each other get a compromise.
  arma::vec nearest(const arma::vec& target, const HalfSpaces& constraints, const arma::vec& softness = {});

  /// The latest point is the target minus the normals times these.
  const arma::vec& multipliers() const { return multipliers_; }

 private:
  void factor_from(std::size_t first, const arma::mat& normals);
  arma::vec active_multipliers(const arma::vec& violations) const;
  void settle(const arma::mat& normals, const arma::vec& violations);

  Conflict conflict_;
  std::vector<std::size_t> active_;
  arma::vec multipliers_;
  arma::vec softness_;
  arma::mat factor_;  ///< This upper triangle is the Cholesky factor of the active normals' Gram matrix.
};

}  // namespace sonde
