#pragma once

#include <optional>

#include <sonde/problem/variables.hpp>

#include "framework/data/cell.hpp"
#include "framework/data/header.hpp"

namespace sonde {

/// A table of a problem's points and outputs, as people and spreadsheets save it. Its columns are found by their names.
class ResultTable {
 public:
  static constexpr std::size_t absent = unlimited;

  /// The header is the row that has the column `key`. The text must outlive the table.
  ResultTable(std::string_view text, std::string file, const std::string& key);

  /// Each row is as wide as the header.
  const std::vector<Record>& rows() const { return rows_; }
  const std::vector<std::string>& names() const { return header_.names.cells; }
  Location place_of(const Record& row) const { return {file_, row.line}; }

  /// The first finds a column or gives `absent`, and the second throws an InputError then.
  std::size_t find_column(const std::string& name) const;
  std::size_t column(const std::string& name) const;

  /// Settles the decimal mark by the numbers in these columns. An error about it ends with the `remedy`.
  void settle_decimal_mark(std::optional<DecimalMark> given, const std::vector<std::size_t>& columns,
                           const std::string& remedy);

  /// Reads a number. It is NaN for the usual signs of a missing one, and nothing for any other text. That includes
  /// 85%, which may mean 85 or 0.85.
  std::optional<double> number(const std::string& cell) const;

  /// Finds the columns `status` and `state`, unless they are among the given ones. Codes that differ there are
  /// refused, since 0 means success to some programs and failure to others.
  void find_statuses(const std::vector<std::size_t>& inputs, const std::vector<std::size_t>& outputs);

  /// This gives what those columns say of a row, unless they say that the row is complete.
  std::string doubt_about(const Record& row) const;
  DecimalMark decimal_mark() const { return mark_; }

 private:
  std::string file_;
  Header header_;
  std::vector<Record> rows_;
  std::vector<std::size_t> statuses_;
  DecimalMark mark_ = DecimalMark::point;
};

/// Whether a cell says "failed", "error" or the like.
bool says_failed(std::string_view cell);

/// Finds a word's place in a variable's list, in another case if need be. It is NaN for a word that is not listed.
double place_of_word(const Choices& choices, std::string_view cell);

}  // namespace sonde
