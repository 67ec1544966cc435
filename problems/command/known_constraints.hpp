#pragma once

#include <sonde/base/tree.hpp>

#include "framework/core/problem/simulator.hpp"

namespace sonde {

/// Adds the formulas under `constraints`, `hard_constraints` and `equalities` to a problem that has its simulator's
/// outputs. They may use the variables and those outputs.
KnownConstraints add_known_constraints(const Tree& definition, Problem& problem);

/// The problem must have its simulation.
void warn_of_barred_starts(const Tree& definition, Problem& problem);

}  // namespace sonde
