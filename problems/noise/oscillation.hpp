#pragma once

#include <algorithm>

#include <sonde/core/numbers.hpp>

namespace sonde {

/// The deterministic noise φ of Moré and Wild (2009), from -1 to 1.
inline double oscillation(std::span<const double> x) {
  double sum = 0;
  double largest = 0;
  for (const double coordinate : x) {
    sum += std::abs(coordinate);
    largest = std::max(largest, std::abs(coordinate));
  }
  const double psi = 0.9 * std::sin(100 * sum) * std::cos(100 * largest) + 0.1 * std::cos(norm(x));
  return psi * (4 * square(psi) - 3);
}

}  // namespace sonde
