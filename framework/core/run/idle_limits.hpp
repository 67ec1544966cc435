#pragma once

// A known point is free, so the budget alone cannot end a run that proposes only those. These are all the limits that
// do. Work is idle when it charges no evaluation. The inner limits are the smaller, so that a step gives up before its
// loop.

#include <cstddef>

namespace sonde {

/// A slice of `portfolio` ends. A direct search may shrink its frame through dozens of iterations of known points.
inline constexpr std::size_t most_idle_iterations = 100;

/// `restart` rests until the incumbent moves.
inline constexpr std::size_t most_idle_descents = 100;

/// A solver finishes, since rounding has turned all its points into known ones.
inline constexpr std::size_t most_idle_calls = 150;

/// A loop of passes ends. If it is the run's own, the run has stalled.
inline constexpr std::size_t idle_passes_of_one_loop = 200;

/// All loops end, since nested ones would multiply the allowance of one.
inline constexpr std::size_t idle_passes_of_all_loops = 5000;

/// A call of `external` ends. An outside solver that has converged may ask for the same points for ever.
inline constexpr std::size_t most_idle_requests = 1000;

/// A call of `subspace` ends after so many proposals for each evaluation of its budget.
inline constexpr std::size_t most_proposals_per_evaluation = 10;

}  // namespace sonde
