#pragma once

#include "problems/nomad/parameter_file.hpp"

namespace sonde::nomad {

/// Throws an InputError for a name that NOMAD 4 does not have, unless the file allows those, and for one that would
/// change the problem in a way that sonde lacks.
void check_names(ParameterFile& file);

}  // namespace sonde::nomad
