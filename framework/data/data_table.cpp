#include "sonde/data/data_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "sonde/data/column_survey.hpp"
#include "sonde/data/header.hpp"

namespace sonde {
namespace {

bool names_a_summary(std::string cell) {
  constexpr std::array<std::string_view, 6> words{"total", "totals", "grand total", "sum", "mean", "average"};
  std::ranges::transform(cell, cell.begin(), [](unsigned char c) { return std::tolower(c); });
  if (cell.ends_with(':')) cell.pop_back();
  return std::ranges::count(words, cell) > 0;
}

class TableParser {
 public:
  TableParser(std::string_view text, std::string file, const TableRequest& request)
      : file_(std::move(file)),
        request_(request),
        header_(find_header(text, request.output, file_)),
        names_(header_.names.cells),
        surveys_(names_.size()) {}

  DataTable parse() {
    for_each_row(table_.remarks, [&](const Record& row) {
      for (std::size_t column = 0; column < names_.size(); ++column) surveys_[column].add(row, column);
    });
    std::vector<std::size_t> columns = input_columns();
    for (const std::size_t column : columns) table_.inputs.push_back(names_[column]);
    columns.push_back(column_named(request_.output));
    read_values(columns, request_.decimal ? *request_.decimal : decimal_mark(columns));
    return std::move(table_);
  }

 private:
  /// Passes over a repeated header, and over units, footnotes and totals, which it adds to the remarks.
  template <class Visit>
  void for_each_row(std::vector<std::string>& remarks, const Visit& visit) const {
    RecordReader reader = header_.rows;
    const auto is_text = [](const std::string& cell) {
      return !is_number(cell) && !cell_value(cell, DecimalMark::point);
    };
    for (Record row; reader.next(row);) {
      if (row.cells == names_) continue;
      const bool wordy = std::ranges::none_of(row.cells, is_number) && std::ranges::any_of(row.cells, is_text);
      if (wordy || names_a_summary(row.cells[0])) {
        remarks.push_back(
            fmt::format("passed over line {}, which {}", row.line, wordy ? "has no number" : "sums up other rows"));
        continue;
      }
      if (row.width() > names_.size() || row.cells.size() < header_.names.width()) refuse_width(row);
      row.cells.resize(names_.size());
      visit(row);
    }
  }

  [[noreturn]] void refuse_width(const Record& row) const {
    const bool split_at_decimals = header_.rows.separator() == ',' && row.cells.size() > names_.size();
    throw InputError(
        {file_, row.line},
        fmt::format(
            "expected {} cells as in the header on line {}, but found {}{}", header_.names.width(), header_.names.line,
            row.cells.size(),
            split_at_decimals ? "; a comma inside a number needs quotes, or semicolons between the cells" : ""));
  }

  std::size_t column_named(const std::string& name) const {
    const Location where{file_, header_.names.line};
    const auto found = std::ranges::find(names_, name);
    if (found == names_.end()) throw InputError(where, unknown_name("column", name, names_));
    if (std::ranges::count(names_, name) > 1) throw InputError(where, "two columns are named " + quote(name));
    return static_cast<std::size_t>(found - names_.begin());
  }

  std::vector<std::size_t> input_columns() {
    std::vector<std::size_t> columns;
    for (const std::string& name : request_.inputs) {
      if (name == request_.output || std::ranges::count(request_.inputs, name) > 1) {
        throw InputError("--inputs: expected each column once, and not the output, but found " + quote(name));
      }
      columns.push_back(column_named(name));
    }
    for (std::size_t column = 0; request_.inputs.empty() && column < names_.size(); ++column) {
      const std::string& name = names_[column];
      if (name == request_.output) continue;
      if (!name.empty() && surveys_[column].number) {
        columns.push_back(column_named(name));
      } else if (!name.empty()) {
        table_.remarks.push_back(fmt::format("passed over the column {}, which has no number", quote(name)));
      } else if (surveys_[column].number) {
        table_.remarks.push_back(fmt::format("passed over column {}, which has no name", column + 1));
      }
    }
    if (columns.empty()) {
      throw InputError({file_, header_.names.line},
                       "too few rows or columns: found no input with numbers under this header");
    }
    return columns;
  }

  DecimalMark decimal_mark(const std::vector<std::size_t>& columns) const {
    std::vector<ColumnSurvey> chosen;
    chosen.reserve(columns.size());
    for (const std::size_t column : columns) chosen.push_back(surveys_[column]);
    return decimal_mark_of(chosen, header_.rows.separator(), file_, "add --decimal point or --decimal comma");
  }

  /// The output's column comes last.
  void read_values(const std::vector<std::size_t>& columns, DecimalMark mark) {
    std::vector<std::size_t> dropped_lines;
    std::vector<std::string> said_already;
    for_each_row(said_already, [&](const Record& row) {
      Vector values;
      for (const std::size_t column : columns) values.push_back(value_in(row, column, mark));
      if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) {
        return dropped_lines.push_back(row.line);
      }
      table_.y.push_back(values.back());
      values.pop_back();
      table_.x.push_back(std::move(values));
    });
    if (dropped_lines.empty()) return;
    table_.remarks.push_back(
        fmt::format("dropped {} of {} rows for an empty, NaN or infinite cell, the first on line {}",
                    dropped_lines.size(), dropped_lines.size() + table_.y.size(), dropped_lines[0]));
  }

  double value_in(const Record& row, std::size_t column, DecimalMark mark) const {
    if (const auto value = cell_value(row.cells[column], mark)) return *value;
    throw InputError({file_, row.line},
                     fmt::format("column {}: expected a number{}, but found {}{}", quote(names_[column]),
                                 mark == DecimalMark::comma ? " with a decimal comma" : "", quote(row.cells[column]),
                                 names_[column] == request_.output ? "" : "; --inputs can leave the column out"));
  }

  std::string file_;
  const TableRequest& request_;
  Header header_;
  const std::vector<std::string>& names_;
  std::vector<ColumnSurvey> surveys_;
  DataTable table_;
};

}  // namespace

DataTable parse_table(std::string_view text, const std::string& file, const TableRequest& request) {
  return TableParser(text, file, request).parse();
}

}  // namespace sonde
