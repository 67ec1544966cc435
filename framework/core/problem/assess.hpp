#pragma once

#include <sonde/problem/problem.hpp>
#include <sonde/scope/point.hpp>

namespace sonde {

/// This judges a problem's outputs. With `negate`, the objective is one to maximize.
Assessment assess(const Problem& problem, std::span<const double> outputs, bool negate);

/// This tells whether a known constraint keeps the point from the simulator. One that is NaN does.
bool is_barred(const Problem& problem, std::span<const double> outputs);

/// This says why the outputs are no answer. It is empty if they are one, even the worst or an infeasible one.
std::string_view failure_of(const Problem& problem, std::span<const double> outputs, bool negate);

/// This names the constraints that an assessment's inequalities violate, and by how much beyond their tolerance.
std::string violations_text(const Problem& problem, const Vector& inequalities);

}  // namespace sonde
