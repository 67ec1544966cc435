#pragma once

#include <sonde/base/tree.hpp>
#include <sonde/problem/variables.hpp>

#include "problems/command/output_fields.hpp"

namespace sonde {

/// These are the fields of a simulator's answer, in the order in which it prints them.
struct OutputRoles {
  std::vector<Field> fields;
  std::vector<std::string> names;  ///< It is empty if the user has not named them.

  /// Returns the names in the order of a problem's outputs: the objective, the constraints and the responses.
  std::vector<std::string> names_of_outputs() const;

  /// Returns a name for each field, as a table has it. An ignored field has none.
  std::vector<std::string> columns() const;
};

/// Reads a list of roles, or a map from names to roles. A role such as {response: 500} stands for so many fields.
OutputRoles read_output_roles(const Tree& outputs, const Variables& variables);

}  // namespace sonde
