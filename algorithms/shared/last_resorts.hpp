#pragma once

#include <sonde/core/step.hpp>

namespace sonde {

/// Whether nothing tells which way to go: the incumbent has failed, or it has no objective and a whole poll's worth of
/// points has been just as infeasible.
inline bool is_blind(const Context& context) {
  const Point& incumbent = context.incumbent();
  return std::isinf(incumbent.violation()) ||
         (!incumbent.finite() && context.ties_without_value() > 2 * context.dimension());
}

/// Whether a solver that has converged has seen only a plateau on which the blackbox gives no objective.
inline bool is_on_plateau(const Context& context) {
  return !context.incumbent().finite() && context.ties_without_value() > 0;
}

/// Tries a random point. With the count of tries, its distance spreads ever wider to both sides of one scaled unit.
void seek_value(Context& context, std::size_t tries);

/// Walks each granular variable up or down while that gains. A continuous method cannot see such a gain once its steps
/// are below the granularity. Returns whether there was one.
bool walk_granules(Context& context);

}  // namespace sonde
