#pragma once

#include <armadillo>
#include <vector>

namespace sonde {

/// This is the function c + g's + s'Hs / 2 of a step s.
struct FittedQuadratic {
  arma::vec gradient;
  arma::mat hessian;
  double constant = 0;  ///< A fit leaves it at 0.

  double at(const arma::vec& s) const { return constant + arma::dot(s, gradient + hessian * s / 2); }
  arma::vec gradient_at(const arma::vec& s) const { return gradient + hessian * s; }

  /// Returns the same function, with its origin moved to s.
  FittedQuadratic around(const arma::vec& s) const { return {gradient_at(s), hessian, at(s)}; }
};

inline arma::vec values_at(const std::vector<FittedQuadratic>& functions, const arma::vec& s) {
  arma::vec values(functions.size());
  for (std::size_t j = 0; j < functions.size(); ++j) values[j] = functions[j].at(s);
  return values;
}

/// Fits a quadratic to each column of `values`, which has a row for each column of `points`. It uses regression with
/// more than (n + 1)(n + 2) / 2 points, interpolation with that many, and the least Frobenius norm of H with fewer. The
/// result is empty if the fit fails.
std::vector<FittedQuadratic> fit_quadratics(const arma::mat& points, const arma::mat& values);

}  // namespace sonde
