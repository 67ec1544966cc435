#pragma once

#include <sonde/step/context.hpp>

#include "algorithms/control/scheduler.hpp"

namespace sonde {

/// This calls a branch until it has spent so many evaluations, has finished or stays idle. It returns how many it took.
std::size_t run_slice(StepList& branches, std::size_t branch, Scope& scope, std::size_t slice);

/// This is one call of `portfolio` under several slots. In each round, the branch that has the slice takes the slots
/// that it asks for, and the others fill the rest. It returns whether any branch has evaluated a point.
bool share_rounds(Context& context, Scheduler& scheduler);

}  // namespace sonde
