#pragma once

#include <sonde/base/tree.hpp>
#include <sonde/problem/problem.hpp>

namespace sonde {

/// Appends the keys that read_variables uses, and `earlier`, which can be read only once the outputs are known.
std::vector<std::string> with_variable_keys(std::vector<std::string> keys);

/// Returns a problem with only its variables and its starts. It reads a `variables` list or the short form, in which
/// each property of a variable is one value or a list of `dimension` values.
Problem read_variables(const Tree& definition);

}  // namespace sonde
