#pragma once

#include <map>
#include <string>
#include <vector>

#include "framework/report/scores/attempt.hpp"
#include "framework/study/store/results.hpp"

namespace sonde {

/// One problem with one seed, on which every algorithm has ended. A failed run counts with what it had reached.
struct Case {
  std::string problem;
  std::size_t dimension = 0;
  std::size_t budget = 0;
  std::string group;
  std::vector<Attempt> attempts;          ///< By algorithm.
  std::vector<const RunResult*> results;  ///< Likewise.
};

using Cases = std::vector<Case>;

/// Some of a comparison's cases.
struct Subset {
  std::string name;
  Cases cases;
};

/// For each pair of problem and seed on which every algorithm has ended, their runs.
std::vector<std::vector<const StoredRun*>> ended_rivals(const Results& results);

/// The part of a study on which its algorithms can be compared. It refers to the traces in the results.
struct Comparison {
  explicit Comparison(const Results& results);

  std::map<std::size_t, Cases> by_dimension() const;

  /// In the study's order. A group is a suite or a part of one, under one noise.
  std::vector<Subset> by_group() const;
  std::vector<Subset> by_problem() const;

  std::vector<std::string> algorithms;
  Cases cases;
  std::size_t incomplete_cases = 0;  ///< Left out, because some algorithm's run is missing.
  std::size_t foreign_starts = 0;    ///< Imported runs whose first value is not the study's.
};

}  // namespace sonde
