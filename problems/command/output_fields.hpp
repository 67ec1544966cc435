#pragma once

#include <optional>

#include "framework/core/problem/simulator.hpp"

namespace sonde {

/// What each field of a simulator's answer is.
enum class Field { objective, constraint, hard_constraint, ignore, charged };

/// A whole field as a number, in C's or in Fortran's forms; nothing for any other text, `nan` included.
std::optional<double> parse_field(std::string_view field);

/// One line of a simulator's output. Its outputs are NaN where the line does not give them.
Reply parse_answer(std::string_view line, const std::vector<Field>& fields);

/// A reply with no outputs.
Reply failed_reply(const std::vector<Field>& fields, std::string cause);

/// A point on a line. Each number reads back exactly, and has no exponent at ordinary magnitudes.
std::string point_line(const Vector& x);

}  // namespace sonde
