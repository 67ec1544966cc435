#pragma once

// What analyzers share that choose their own points.

#include <fmt/core.h>

#include <functional>

#include "algorithms/sensitivity/estimation/outputs.hpp"
#include "algorithms/shared/box.hpp"

namespace sonde {

/// Completes a step's type as a provider of what `analyze` returns.
StepType analyzer(StepType type, std::function<Sensitivity(Context&)> analyze);

/// The step's box. In an optimization an unbounded variable is noted, and taken around the incumbent.
Box design_box(Context& context);

/// Declines a design that memory or the budget cannot hold. `more_bytes` are the method's own, beyond the values.
void require_affordable(const Context& context, double evaluations, double more_bytes = 0);

/// The values at points 0 to count - 1, asked for in order and evaluated off the mesh. A failed one is infinite.
/// They go in batches, so the design is never stored.
Vector values_at(Context& context, std::size_t count, const std::function<Vector(std::size_t)>& point);

/// Two random points of the box, about half of it apart in every variable. A design through fixed levels, or through
/// the centre, is blind to a function that is symmetric or vanishes there.
struct TwoLevels {
  TwoLevels(const Box& box, const Variables& variables, Random& random);

  Vector from;
  Vector to;
  Vector step;  ///< From one to the other, in widths of the box.
};

}  // namespace sonde
