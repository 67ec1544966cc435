#pragma once

#include <sonde/core/step.hpp>

namespace sonde {

/// The incumbent, then the points of the history nearest to it that pass the test, in order. None differs from it
/// by more than `within` of these units in any variable.
std::vector<Point> nearest_points(const Context& context, const Vector& units, double within, std::size_t most,
                                  const std::function<bool(const Point&)>& usable);

}  // namespace sonde
