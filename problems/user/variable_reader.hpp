#pragma once

#include <sonde/core/problem.hpp>
#include <sonde/core/tree.hpp>

namespace sonde {

/// The keys that read_variables uses, after the given ones.
std::vector<std::string> with_variable_keys(std::vector<std::string> keys);

/// A problem with only its variables and its start: from a `variables` list, or from the short form, in which
/// each property of a variable is one value or a list of `dimension` values.
Problem read_variables(const Tree& definition);

}  // namespace sonde
