#pragma once

#include <string>
#include <vector>

namespace sonde {

/// Tells whether a text begins as `sonde export DIR history` does.
bool is_exported_history(std::string_view text);

/// An exported history has a whole point in one cell. This gives it a column for each number, line for line.
struct HistoryTable {
  /// To resume from it, the table also has each row's status. Its outputs then have their own names, unless they are to
  /// be taken by their places.
  enum class Use { analyze, resume, resume_by_place };

  /// Throws an InputError if the rows are of several problems.
  HistoryTable(std::string_view exported, const std::string& file, Use use = Use::analyze);

  std::string text;  ///< Its columns are the variables, and then value, constraint1, ..., response1, ...
  std::vector<std::string> outputs;
};

}  // namespace sonde
