#pragma once

#include <sonde/base/tree.hpp>
#include <sonde/problem/problem.hpp>

#include "problems/command/command.hpp"

namespace sonde {

/// Reads the decks under `templates` and the placeholders in the command, and sets the command's script.
void read_templates(const Tree& definition, Command& command, Problem& problem);

/// Gives all that the simulator learns of a point, so that two points which a format rounds alike are paid for once. It
/// is empty without placeholders.
std::function<std::string(const Vector&)> point_as_written(const Command& command, std::size_t n);

/// Gives the point as the placeholders' formats round it. It is empty without placeholders.
std::function<Vector(const Vector&)> point_as_read(const Command& command, const Variables& variables);

/// Gives a variable that reaches the simulator only with fixed decimals their granularity, so that the point which is
/// reported is the one that was simulated.
void round_variables_as_written(const Command& command, const Location& where, Problem& problem);

}  // namespace sonde
