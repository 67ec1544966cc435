#pragma once

#include <span>

#include "framework/report/drawing/table.hpp"
#include "framework/study/store/results.hpp"

namespace sonde {

/// What one analyzer of an analysis found on one problem. It refers to the indices in the results.
struct Analysis {
  std::string label;  ///< With the step's name, where several report.
  std::string problem;
  std::size_t evaluations = 0;
  std::span<const Index> indices;  ///< Of the first seed that has any.
  double squared_errors = 0;       ///< Over all seeds, against the exact indices.
  std::size_t compared = 0;
};

std::vector<Analysis> analyses_of(const Results& results);

/// Those of one name that belong to a single variable or group, the largest in size first.
std::vector<const Index*> ranked_indices(std::span<const Index> indices, std::string_view name);

/// The index by which an analyzer's variables are shown: `total` if it has that, else the first that it reports.
std::string leading_index(std::span<const Index> indices);

/// A row for each analysis: its leading variables, and its error where the truth is known.
Table analysis_table(const Results& results, std::size_t max_rows);

}  // namespace sonde
