#pragma once

#include <armadillo>

namespace sonde {

/// Least squares with an intercept, for columns and an output that are centred and of length 1, or zero.
/// Dependent columns share their coefficient, as in the solution of least norm.
struct LinearFit {
  LinearFit(const arma::mat& x, const arma::vec& y);

  arma::vec coefficients;
  arma::vec inflation;        ///< The diagonal of the inverse of the columns' correlation matrix.
  double unexplained = 0;     ///< 1 - R².
  double left_out_error = 0;  ///< 1 - Q², leaving out one row at a time.
  arma::uvec dependent;       ///< Columns that are combinations of others.
};

}  // namespace sonde
