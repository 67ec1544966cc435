#pragma once

#include <string_view>
#include <vector>

#include <sonde/core/point.hpp>

namespace sonde {

/// Evaluated points, as samplers and `select` publish them. Failed points may be among them.
struct Sample {
  static constexpr std::string_view kind = "Sample";

  std::vector<Point> points;
  std::size_t dropped = 0;       ///< Failed points that have been left out.
  bool low_discrepancy = false;  ///< Points of a scrambled Sobol' sequence, far more even than random ones.
};

}  // namespace sonde
