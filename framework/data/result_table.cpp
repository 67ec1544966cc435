#include "framework/data/result_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "framework/core/base/words.hpp"
#include "framework/data/column_survey.hpp"

namespace sonde {
namespace {

/// Gives NaN for a status that is no number.
double status_code(const std::string& cell, DecimalMark mark) { return cell_value(cell, mark).value_or(not_a_number); }

bool is_doubtful_status(const std::string& cell, DecimalMark mark) {
  const bool is_complete =
      is_one_of(upper_case(cell), "OK DONE COMPLETE COMPLETED SUCCESS SUCCEEDED SUCCESSFUL FINISHED CONVERGED VALID");
  return !is_complete && !cell_value(cell, mark);
}

}  // namespace

ResultTable::ResultTable(std::string_view text, std::string file, const std::string& key)
    : file_(std::move(file)), header_(find_header(text, key, file_)) {
  RecordReader reader = header_.rows;
  for (Record row; reader.next(row);) {
    // R's write.table puts a name before each row, and none above them.
    if (reader.separator() == ' ' && row.cells.size() == names().size() + 1 &&
        row.cells[0] == std::to_string(rows_.size() + 1))
      row.cells.erase(row.cells.begin());
    if (row.width() > names().size()) {
      throw InputError(place_of(row),
                       fmt::format("expected {} cells as in the header on line {}, but found {}{}", names().size(),
                                   header_.names.line, row.width(),
                                   reader.separator() == ',' ? "; a comma inside a cell needs quotes" : ""));
    }
    // Where blanks separate the cells, a missing one would shift the others.
    const bool may_be_shifted = reader.separator() == ' ' && row.width() > 1 && row.width() < names().size();
    if (may_be_shifted && !says_failed(row.cells[row.width() - 1])) row.cells.resize(1);
    row.cells.resize(names().size());
    if (row.cells != names()) rows_.push_back(row);
  }
}

std::size_t ResultTable::find_column(const std::string& name) const {
  const bool is_exact = std::ranges::count(names(), name) > 0;
  const auto is_meant = [&](const std::string& cell) {
    // A column 'T' cannot also serve for 't'.
    return is_exact ? cell == name : bare_name(cell) == upper_case(name);
  };
  if (std::ranges::count_if(names(), is_meant) > 1)
    throw InputError(place_of(header_.names), "two columns are named " + quote(name));
  const auto found = std::ranges::find_if(names(), is_meant);
  return found == names().end() ? absent : static_cast<std::size_t>(found - names().begin());
}

std::size_t ResultTable::column(const std::string& name) const {
  if (const std::size_t found = find_column(name); found != absent) return found;
  constexpr std::size_t most_shown = 12;
  std::string found;
  for (const std::string& cell : std::span(names()).first(std::min(most_shown, names().size())))
    found += (found.empty() ? "" : ", ") + quote(cell);
  throw InputError(place_of(header_.names), fmt::format("expected a column named {}, but found {}{}", quote(name),
                                                        found, names().size() > most_shown ? ", ..." : ""));
}

void ResultTable::settle_decimal_mark(std::optional<DecimalMark> given, const std::vector<std::size_t>& columns,
                                      const std::string& remedy) {
  std::vector<ColumnSurvey> surveys(columns.size());
  for (std::size_t k = 0; k < columns.size(); ++k) {
    if (columns[k] == absent) continue;
    if (std::ranges::count(columns, columns[k]) > 1)
      throw InputError(place_of(header_.names),
                       fmt::format("the column {} fits two names", quote(names()[columns[k]])));
    for (const Record& row : rows_) surveys[k].add(row, columns[k]);
  }
  mark_ = given ? *given : decimal_mark_of(surveys, header_.rows.separator(), file_, remedy);
}

std::optional<double> ResultTable::number(const std::string& cell) const {
  return cell.ends_with('%') ? std::nullopt : cell_value(cell, mark_);
}

void ResultTable::find_statuses(const std::vector<std::size_t>& inputs, const std::vector<std::size_t>& outputs) {
  for (const char* name : {"status", "state"}) {
    const std::size_t column = find_column(name);
    if (column == absent || std::ranges::count(inputs, column) + std::ranges::count(outputs, column) > 0) continue;
    statuses_.push_back(column);
    double first = not_a_number;
    for (const Record& row : rows_) {
      const double code = status_code(row.cells[column], mark_);
      if (std::isnan(first)) first = code;
      if (std::isnan(code) || code == first) continue;
      throw InputError(place_of(row), fmt::format("the column {} has both {} and {}, and either may mean success; "
                                                  "write 'ok' and 'failed', or rename the column",
                                                  quote(names()[column]), first, code));
    }
  }
}

std::string ResultTable::doubt_about(const Record& row) const {
  for (const std::size_t column : statuses_) {
    if (is_doubtful_status(row.cells[column], mark_)) return row.cells[column];
  }
  return "";
}

bool says_failed(std::string_view cell) {
  return !cell.empty() &&
         is_one_of(upper_case(cell), "FAILED FAIL FAILURE ERROR CRASH CRASHED TIMEOUT DIVERGED KILLED ABORTED");
}

double place_of_word(const Choices& choices, std::string_view cell) {
  const std::vector<std::string>& words = choices.words;
  auto found = std::ranges::find(words, cell);
  // An export puts an apostrophe before what a spreadsheet would take for a formula.
  if (found == words.end() && cell.starts_with('\'')) found = std::ranges::find(words, cell.substr(1));
  const auto is_alike = [&](const std::string& word) {
    return upper_case(word) == upper_case(cell) || (parse_real(cell) && parse_real(cell) == parse_real(word));
  };
  if (found == words.end() && std::ranges::count_if(words, is_alike) == 1)
    found = std::ranges::find_if(words, is_alike);
  return found == words.end() ? not_a_number : static_cast<double>(found - words.begin());
}

}  // namespace sonde
