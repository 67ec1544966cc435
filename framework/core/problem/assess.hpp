#pragma once

#include <sonde/core/point.hpp>
#include <sonde/core/problem.hpp>

namespace sonde {

/// Judges a problem's outputs. With `negate`, the objective is one to maximize.
Assessment assess(const Problem& problem, std::span<const double> outputs, bool negate);

/// Why the outputs are no answer; empty if they are one, even the worst or an infeasible one.
std::string_view failure_of(std::span<const double> outputs, bool negate);

}  // namespace sonde
