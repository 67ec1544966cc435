#pragma once

#include "algorithms/shared/solver.hpp"

namespace sonde {

/// The simplex keeps the coordinates that it asked for, so that rounding cannot flatten it.
struct Vertex {
  Vector x;
  Point point;

  bool better_than(const Vertex& other) const { return point.better_than(other.point); }
};

/// The n + 1 vertices, the best first.
using Simplex = std::vector<Vertex>;

/// Clips to the bounds.
Vertex evaluate_vertex(Context& context, Vector x);

/// Evaluates the points as one batch. Where values tie, `known` comes first.
Simplex simplex_of(Context& context, std::vector<Vector> points, Simplex known = {});

/// A vertex, and one more a step along each axis.
Simplex axis_simplex(Context& context, const Vertex& corner, double step);

/// The step's `simplex` if it is given and has not been used, else the axis simplex at the incumbent.
Simplex first_simplex(Context& context, double step, bool used);

/// Each vertex x goes to best + factor (x - best).
Simplex scaled_about_best(Context& context, const Simplex& simplex, double factor);

/// The best points of the history that lie within so many frames of the incumbent and span the space; none if too few
/// do.
Simplex simplex_from_history(const Context& context, double frames);

/// The largest distance from the best vertex, in scaled units.
double size_of(const Simplex& simplex, const Variables& variables);

Parameter simplex_parameter();

}  // namespace sonde
