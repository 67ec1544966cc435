#pragma once

#include <optional>

#include "framework/core/problem/simulator.hpp"
#include "framework/data/cell.hpp"

namespace sonde {

/// A row of a table that answers the points which `sonde ask` has printed.
struct ToldAnswer {
  Location where;
  std::string id;
  std::optional<Reply> reply;  ///< A row whose outputs are all empty has none yet.
  Vector x;                    ///< The row repeats these coordinates. They are NaN where it does not.
  Vector precision;            ///< A spreadsheet may have rounded each by so much.
};

/// Reads a table with the column `id` and one for each output. Throws an InputError for a row that is only in part an
/// answer, or that cannot be read.
std::vector<ToldAnswer> parse_answers(std::string_view text, const std::string& file,
                                      std::optional<DecimalMark> decimal, const Problem& problem);

}  // namespace sonde
