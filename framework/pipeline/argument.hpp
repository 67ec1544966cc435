#pragma once

#include <sonde/core/tree.hpp>

#include "framework/core/plan/plan.hpp"

namespace sonde {

/// What the user gave for a parameter of a step, or else its default, placed at the step. Nothing if it stays unset.
std::optional<Tree> given_or_default(const Parameter& parameter, const Tree& arguments, const std::string& step);

/// A number, a flag, a choice or groups, checked against its declaration.
Argument read_value(const Parameter& parameter, const Tree& value);

}  // namespace sonde
