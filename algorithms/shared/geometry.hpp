#pragma once

#include <sonde/core/step.hpp>

namespace sonde {

/// to - from.
Vector move_between(const Vector& from, const Vector& to);

/// from + share (to - from).
Vector along_line(const Vector& from, const Vector& to, double share);

/// x moved by `length` times a direction, both in scaled units.
Vector displaced(const Variables& variables, Vector x, const Vector& direction, double length);

/// The largest difference in any variable, in scaled units.
double scaled_distance(const Variables& variables, const Vector& a, const Vector& b);

/// Within the bounds, but not rounded.
Vector clipped(const Variables& variables, Vector x);

/// A step of that many scaled units in variable i, or the least that granularity and mesh leave as a move.
double stride(const Context& context, std::size_t i, double step);

/// x moved by a random direction times a step. A variable seldom takes part if it lies on a bound or its granule
/// exceeds the step: most of its moves are uphill, and would hide the gains of the others.
Vector random_neighbour(Context& context, Vector x, const Vector& direction, double step);

/// An offset of up to `length` from x in variable i: upwards, unless the bounds leave more room below.
double inward_offset(const Variables& variables, const Vector& x, std::size_t i, double length);

/// Two different offsets that respect the bounds: one to each side, or else both to one. They shrink in a narrow box.
std::array<double, 2> offset_pair(const Variables& variables, const Vector& x, std::size_t i, double length);

}  // namespace sonde
