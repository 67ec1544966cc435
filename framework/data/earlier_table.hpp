#pragma once

#include <sonde/base/tree.hpp>
#include <sonde/problem/problem.hpp>

namespace sonde {

/// Reads the tables and exported histories that the key `earlier` names, for a problem that is otherwise complete.
void read_earlier_results(const Tree& earlier, Problem& problem);

}  // namespace sonde
