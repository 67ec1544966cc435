#pragma once

#include <string>
#include <vector>

namespace sonde {

/// Text in rows and columns, for a terminal or a page.
struct Table {
  std::vector<std::string> header;
  std::vector<std::vector<std::string>> rows;
  std::size_t text_columns = 1;  ///< The first ones, set flush left. The others hold numbers.
  bool marks_best = false;       ///< The greatest number of each column is bold, where there is such a thing.

  /// Replaces further rows by one that says how many are to be found in `elsewhere`.
  void keep_first(std::size_t count, const std::string& elsewhere);

  std::string plain() const;
  std::string html() const;

  /// A tabular that needs no package.
  std::string latex() const;
};

}  // namespace sonde
