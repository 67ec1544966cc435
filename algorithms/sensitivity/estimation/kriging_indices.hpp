#pragma once

#include <armadillo>

#include <sonde/core/random.hpp>

namespace sonde {

struct KrigingIndices {
  Vector first;
  Vector total;
  double q2;
};

/// Sobol' indices of the mean of a Gaussian process, from so many quasi-random points. The rows of x lie in [-1, 1],
/// where each variable is uniform on its number of levels, which may be infinite, or is drawn from its own column.
/// It declines if no process fits.
KrigingIndices kriging_indices(const arma::mat& x, const arma::vec& y, const Vector& levels,
                               const std::vector<bool>& is_empirical, std::size_t samples, Random& random);

}  // namespace sonde
