#pragma once

#include "framework/study/file/study.hpp"

namespace sonde {

/// What a run is expected to take, from what its problem and its steps declare.
struct Effort {
  double seconds_per_evaluation = 0;
  std::size_t evaluations = 0;

  double seconds() const { return seconds_per_evaluation * real(evaluations); }
};

Effort expected_effort(const Study& study, const PlannedRun& run);

}  // namespace sonde
