#pragma once

#include "framework/cli/commands.hpp"
#include "framework/study/file/study.hpp"

namespace sonde::cli {

/// Turns a problem's file, and the flags that override its settings, into a study of a single run.
Study single_run_study(const SolveRequest& request, const Registry& registry);

/// Does the same, unless the file is a study.
Study study_or_single_run(const SolveRequest& request, const Registry& registry);

}  // namespace sonde::cli
