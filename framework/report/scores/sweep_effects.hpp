#pragma once

#include "framework/report/scores/league.hpp"

namespace sonde {

/// The values of one swept parameter, each with its mean score over the choices of the algorithm's other sweeps.
struct SweepEffect {
  std::string algorithm;
  std::string parameter;
  League league;
};

std::vector<SweepEffect> sweep_effects(const Results& results, const Cases& cases);

}  // namespace sonde
