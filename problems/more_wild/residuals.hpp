#pragma once

#include <span>

#include <sonde/core/numbers.hpp>

namespace sonde::more_wild {

/// Writes as many residuals as there is room for.
using Residuals = void (*)(std::span<const double> x, std::span<double> f);

struct LeastSquares {
  Residuals residuals;
  Vector start;
};

/// Function k, from 1 to 22, of Moré and Wild (2009), with its usual start in n variables.
LeastSquares least_squares(std::size_t k, std::size_t n);

}  // namespace sonde::more_wild
