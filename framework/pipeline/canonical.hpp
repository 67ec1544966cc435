#pragma once

#include <string>

#include "framework/core/plan/plan.hpp"

namespace sonde {

/// The canonical text has all of a plan that can change a result: its steps with their revisions, their arguments and
/// their sources. It is the same however the pipeline was spelled, and whether or not defaults were written out.
std::string canonical_text(const Plan& plan);

/// This joins the canonical text on a problem that has several slots. It is empty unless a step has raised its
/// `parallel_revision`.
std::string parallel_revisions_text(const Plan& plan);

/// The first release gave a plan this text, which covered fewer of an outside solver's files.
std::string former_canonical_text(const Plan& plan);

}  // namespace sonde
