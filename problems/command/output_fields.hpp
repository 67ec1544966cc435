#pragma once

#include <optional>

#include "framework/core/problem/simulator.hpp"

namespace sonde {

/// Each field of a simulator's answer has one of these roles.
enum class Field { objective, constraint, hard_constraint, ignore, charged, equality, response };

inline bool is_constraint(Field field) {
  return field == Field::constraint || field == Field::hard_constraint || field == Field::equality;
}

/// Reads a whole field as a number, in C's or in Fortran's forms. Returns nothing for any other text, `nan` included.
std::optional<double> parse_field(std::string_view field);

/// Reads one line of a simulator's output. The reply's outputs are NaN where the line does not give them.
Reply parse_answer(std::string_view line, const std::vector<Field>& fields);

/// Makes a reply whose outputs are all NaN.
Reply failed_reply(const std::vector<Field>& fields, std::string cause);

}  // namespace sonde
