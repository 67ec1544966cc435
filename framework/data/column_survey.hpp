#pragma once

#include <span>

#include "framework/data/cell.hpp"
#include "framework/data/records.hpp"

namespace sonde {

/// A cell that shows something about the file.
struct Witness {
  std::size_t line = 0;
  std::string cell;

  explicit operator bool() const { return line > 0; }

  void keep_first(const Record& row, std::size_t column) {
    if (line == 0) *this = {row.line, row.cells[column]};
  }
};

/// The first cell of each kind in a column, and how many cells are numbers and text.
struct ColumnSurvey {
  Witness number;
  Witness needs_point;
  Witness needs_comma;
  Witness ambiguous;  ///< Such as 1,234.
  std::size_t numbers = 0;
  std::size_t texts = 0;

  /// A column of labels may hold a few numbers, such as pandas' "25%".
  bool is_numeric() const { return numbers > 0 && 2 * numbers >= texts; }

  void add(const Record& row, std::size_t column);
};

/// The mark that these columns' numbers have. Throws an InputError if they have both, or with the `remedy` if they do
/// not tell.
DecimalMark decimal_mark_of(std::span<const ColumnSurvey> columns, char separator, const std::string& file,
                            const std::string& remedy);

}  // namespace sonde
