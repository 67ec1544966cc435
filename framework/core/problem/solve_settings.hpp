#pragma once

#include <cstddef>
#include <string>

namespace sonde {

/// What a problem's file asks of `sonde solve`, beyond the problem itself.
struct SolveSettings {
  std::string algorithm;  ///< A pipeline, in YAML.
  std::size_t budget = 0;
  std::size_t seed = 0;
  std::string history_file;   ///< Gets each evaluation; empty for none.
  std::string solution_file;  ///< Gets the best feasible point.
  bool adds_seed_to_file_names = false;
  bool writes_infeasible_solution = false;
  std::string refusal;  ///< Why the file's own algorithm cannot be run; empty if it can.
};

}  // namespace sonde
