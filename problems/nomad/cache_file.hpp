#pragma once

#include <sonde/problem/problem.hpp>

#include "problems/nomad/parameter_file.hpp"

namespace sonde::nomad {

/// Gives the problem the evaluations in the CACHE_FILE as earlier results, if that file exists.
void read_cache_file(ParameterFile& file, Problem& problem);

}  // namespace sonde::nomad
