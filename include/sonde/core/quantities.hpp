#pragma once

#include <sonde/core/diagnosis.hpp>
#include <sonde/core/numbers.hpp>

namespace sonde {

/// What an expression in a pipeline may refer to.
struct Quantities {
  double n = 0;
  double budget = 0;
  double evaluations = 0;
  double stagnation = 0;
  double restarts = 0;
  double frame = 0;
  double constraints = 0;
  bool noisy = false;
  Diagnosis diagnosis;
};

}  // namespace sonde
