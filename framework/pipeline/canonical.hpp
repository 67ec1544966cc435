#pragma once

#include <string>

#include "framework/core/plan/plan.hpp"

namespace sonde {

/// All of a plan that can change a result: its steps with their revisions, their arguments and their sources.
/// It is the same however the pipeline was spelled, and whether or not defaults were written out.
std::string canonical_text(const Plan& plan);

/// The text that the first release gave it, which covered fewer of an outside solver's files.
std::string former_canonical_text(const Plan& plan);

}  // namespace sonde
