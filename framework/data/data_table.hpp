#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <sonde/base/numbers.hpp>

#include "framework/data/cell.hpp"

namespace sonde {

/// Which columns of a table to read, and how.
struct TableRequest {
  std::string output;
  std::vector<std::string> inputs;         ///< An empty list means all other named columns that hold numbers.
  std::optional<DecimalMark> decimal;      ///< Without one, the mark is told from the cells.
  bool all_rows = false;                   ///< Rows that sum others up are kept as data.
  std::vector<std::string> other_outputs;  ///< These columns are no inputs.
  std::vector<std::string> missing;        ///< A cell with one of these texts or numbers counts as empty.
};

/// The complete rows of a user's table.
struct DataTable {
  std::vector<std::string> inputs;
  std::vector<Vector> x;  ///< Each vector has the inputs of one row.
  Vector y;
  std::vector<std::string> remarks;      ///< They say which columns, lines and incomplete rows were passed over.
  std::vector<Vector> x_without_output;  ///< These rows lack only their output.
  std::map<std::size_t, std::vector<std::string>> words;  ///< These inputs are places in these lists.
};

/// Splits a list of outputs at its commas, unless the table has a column of that whole name.
std::vector<std::string> outputs_in(std::string_view text, const std::string& file, const std::string& list);

/// Reads decoded text as people and spreadsheets write it. It never guesses a value: where a cell could be two
/// numbers, or a row does not fit, it throws an InputError with the line and the cause.
DataTable parse_table(std::string_view text, const std::string& file, const TableRequest& request);

}  // namespace sonde
