#pragma once

#include <sonde/base/tree.hpp>
#include <sonde/problem/problem.hpp>

#include "problems/command/command.hpp"

namespace sonde {

/// A path lies within a place if it is that place or below it, by their names alone.
bool lies_within(const std::filesystem::path& path, const std::filesystem::path& place);

/// Works out what a command's answers depend on. It sets the command's watch, the files of its private directory and
/// the simulation's identity, and adds a warning to the problem if it cannot tell what the command runs.
void identify(const Tree& definition, Command& command, Simulation& simulation, Problem& problem);

}  // namespace sonde
