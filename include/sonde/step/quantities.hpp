#pragma once

#include <sonde/base/numbers.hpp>

namespace sonde {

/// Any expression in a pipeline may refer to these, beside the named numbers that steps publish.
struct Quantities {
  double n = 0;
  double budget = 0;
  double evaluations = 0;
  double stagnation = 0;
  double restarts = 0;
  double constraints = 0;
  bool noisy = false;
  double incumbent = 0;  ///< This is its value, with the sign that is minimized.
  double slots = 1;
  double earlier = 0;   ///< So many results were known before the run.
  double discrete = 0;  ///< So many variables take words, or few whole values.
};

}  // namespace sonde
