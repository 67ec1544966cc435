#pragma once

#include "sonde/core/problem.hpp"
#include "sonde/problems/nomad/parameter_file.hpp"

namespace sonde::nomad {

/// Whether the file has a setting that only MADS takes.
bool sets_up_mads(ParameterFile& file);

/// `mads` in YAML, with what the file sets. Its initial frame sizes become the scales of the problem's variables.
std::string read_mads(ParameterFile& file, Problem& problem);

}  // namespace sonde::nomad
