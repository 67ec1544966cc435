#pragma once

#include <sonde/core/step.hpp>

namespace sonde {

/// A line from an evaluated point, down which the merit is expected to fall.
struct Line {
  Point origin;
  Vector direction;  ///< In scaled units. The first trial is one such step away.
  double slope;      ///< Of the merit, for each step; negative.
  std::function<double(const Point&)> merit;
};

/// Backtracks by parabolas until the merit falls by `armijo` times what the slope promises, then tries to do better
/// still. Points are clipped to the bounds. Returns the number of steps taken, or 0 if none above `min_step` does.
double armijo_search(Context& context, const Line& line, double armijo, double min_step);

}  // namespace sonde
