#pragma once

#include <armadillo>
#include <optional>

#include <sonde/core/numbers.hpp>

namespace sonde {

/// The polynomials of degree 1 to `degree` at each ξ in [-1, 1], one degree to a column. They are orthonormal for a
/// uniform choice among that many equally spaced levels: Gram's polynomials, or Legendre's for infinitely many.
arma::mat orthonormal_polynomials(const arma::vec& xi, std::size_t degree, double levels);

/// The same, orthonormal for the distribution that these very values have (Oladyshkin and Nowak 2012). The degree must
/// be below the number of distinct values.
arma::mat empirical_polynomials(const arma::vec& xi, std::size_t degree);

/// A sum of products of orthonormal polynomials, fitted by least squares (Sudret 2008).
struct PolynomialChaos {
  struct Power {
    std::size_t variable;
    std::size_t degree;
  };
  using Term = std::vector<Power>;  ///< By rising variable.

  std::vector<Term> terms;  ///< Without the constant.
  arma::vec coefficients;
  std::size_t degree = 0;
  double unexplained = 0;     ///< 1 - R².
  double left_out_error = 0;  ///< 1 - Q².
};

/// The chaos of least leave-one-out error, with at least twice as many rows as terms, among those of up to that total
/// degree and that many variables in a term. It takes each variable's polynomials, and a centred y of length 1.
std::optional<PolynomialChaos> best_chaos(const std::vector<arma::mat>& polynomials, const arma::vec& y,
                                          std::size_t max_degree, std::size_t max_order);

}  // namespace sonde
