#pragma once

#include <armadillo>

#include <sonde/base/random.hpp>

namespace sonde {

/// These unit vectors run through one random orthogonal basis after another, so that the latest ones span the space.
class OrthogonalDirections {
 public:
  arma::vec next(std::size_t n, Random& random) {
    if (unused_.empty() || unused_.n_rows != n) {
      arma::mat triangle;
      arma::qr(unused_, triangle, arma::reshape(arma::vec(random.normals(n * n)), n, n));
    }
    arma::vec direction = unused_.tail_cols(1);
    unused_.shed_col(unused_.n_cols - 1);
    return direction;
  }

 private:
  arma::mat unused_;
};

}  // namespace sonde
