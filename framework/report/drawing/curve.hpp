#pragma once

#include <vector>

namespace sonde {

struct CurvePoint {
  double x = 0;
  double y = 0;

  bool operator==(const CurvePoint&) const = default;
};

/// By rising x.
using Curve = std::vector<CurvePoint>;

}  // namespace sonde
