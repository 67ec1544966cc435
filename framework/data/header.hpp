#pragma once

#include "framework/data/records.hpp"

namespace sonde {

/// A table's column names, and a reader that stands after them.
struct Header {
  Record names;
  RecordReader rows;
};

/// Finds the separator and the header, which may lie under a title. The header is the row that names the `output`
/// column in either case, and the separator is the one under which most rows are as wide. Throws an InputError if there
/// is none.
Header find_header(std::string_view text, const std::string& output, const std::string& file);

/// Gives a column's name in upper case, without a unit as in "width (mm)" and without Optuna's prefixes.
std::string bare_name(std::string_view cell);

/// Whether a cell is a finite number under either decimal mark.
bool is_number(const std::string& cell);

}  // namespace sonde
