#pragma once

#include "problems/nomad/parameter_file.hpp"

namespace sonde::nomad {

/// What a file says of one variable, and on which line. A NaN on a line is an index without a value.
struct Setting {
  double value = not_a_number;
  std::size_t line = 0;  ///< 0 while it is unset.
};

using Settings = std::vector<Setting>;

/// What a lone value means.
enum class Lone { refused, value_for_all, indices };

/// From all lines of that name, in NOMAD's vector syntax. Later lines override earlier ones.
Settings read_vector(ParameterFile& file, const std::string& name, std::size_t n, Lone lone = Lone::refused);

/// From the lines of X0, and the files that they name; in the order of the points' numbers.
std::vector<Settings> read_starts(ParameterFile& file, std::size_t n);

/// "real", "integer" or "binary" for each variable.
std::vector<std::string> read_types(ParameterFile& file, std::size_t n);

}  // namespace sonde::nomad
