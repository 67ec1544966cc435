#pragma once

#include <sonde/core/problem.hpp>
#include <sonde/core/tree.hpp>

#include "problems/command/command.hpp"

namespace sonde {

/// Works out what a command's answers depend on. It gives the command its watch and the files of its private
/// directory, the simulation its identity, and the problem a warning if it cannot tell what runs.
void identify(const Tree& definition, Command& command, Simulation& simulation, Problem& problem);

}  // namespace sonde
