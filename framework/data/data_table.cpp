#include "sonde/data/data_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <set>

#include "sonde/core/words.hpp"
#include "sonde/data/column_roles.hpp"
#include "sonde/data/column_survey.hpp"
#include "sonde/data/header.hpp"
#include "sonde/data/row_labels.hpp"
#include "sonde/data/summary_finder.hpp"

namespace sonde {
namespace {

/// The numbers decide whether a row is a summary. Its words count only where it could be no row of data anyway.
bool has_label_of_summary(const Record& row) {
  return std::ranges::any_of(row.cells, [](const std::string& cell) {
    return cell.size() < 16 && is_one_of(upper_case(cell.substr(cell.rfind(' ') + 1, cell.find(':'))),
                                         "TOTAL TOTALS SUBTOTAL SUM MEAN AVERAGE");
  });
}

Vector column_of(const std::vector<Vector>& rows, std::size_t column) {
  Vector values;
  values.reserve(rows.size());
  for (const Vector& row : rows) values.push_back(row[column]);
  return values;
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
    columns.push_back(column_named(request_.output));
    const DecimalMark mark = request_.decimal ? *request_.decimal : decimal_mark(columns);
    if (request_.inputs.empty()) pass_over_counters(columns, mark);
    for (std::size_t k = 0; k + 1 < columns.size(); ++k) table_.inputs.push_back(names_[columns[k]]);
    read_values(columns, mark, request_.all_rows ? std::set<std::size_t>() : lines_of_summaries(columns, mark));
    return std::move(table_);
  }

 private:
  /// Passes over a repeated header, and over units and footnotes, which it adds to the remarks.
  template <class Visit>
  void for_each_row(std::vector<std::string>& remarks, const Visit& visit) const {
    RecordReader reader = header_.rows;
    const auto is_text = [](const std::string& cell) {
      return !is_number(cell) && !cell_value(cell, DecimalMark::point);
    };
    for (Record row; reader.next(row);) {
      if (row.cells == names_) continue;
      const bool wordy = std::ranges::none_of(row.cells, is_number) && std::ranges::any_of(row.cells, is_text);
      if (wordy) {
        remarks.push_back(fmt::format("passed over line {}, which has no number", row.line));
        continue;
      }
      if (row.width() > names_.size() || row.cells.size() < header_.names.width()) {
        if (!has_label_of_summary(row)) refuse_width(row);
        remarks.push_back(fmt::format("passed over line {}, which sums up other rows", row.line));
        continue;
      }
      row.cells.resize(names_.size());
      visit(row);
    }
  }

  template <class Visit>
  void for_each_row(const Visit& visit) const {
    std::vector<std::string> said_already;
    for_each_row(said_already, visit);
  }

  /// A counter is judged on the rows in which it and the output have numbers, less a last one that may be a total.
  void pass_over_counters(std::vector<std::size_t>& columns, DecimalMark mark) {
    std::vector<Vector> rows;
    for_each_row([&](const Record& row) {
      Vector& values = rows.emplace_back();
      for (const std::size_t column : columns)
        values.push_back(cell_value(row.cells[column], mark).value_or(not_a_number));
    });
    for (std::size_t k = columns.size() - 1; k-- > 0;) {
      Vector values;
      Vector output;
      for (const Vector& row : rows) {
        if (std::isfinite(row[k])) values.push_back(row[k]);
        if (std::isfinite(row[k]))
          output.push_back(std::isfinite(row.back()) || output.empty() ? row.back() : output.back());
      }
      if (!values.empty() && !counts_rows(values) && counts_rows({values.begin(), values.end() - 1})) {
        values.pop_back();
        output.pop_back();
      }
      const std::string& name = names_[columns[k]];
      if (columns.size() > 2 && is_row_counter(name, values, output, k == 0)) {
        table_.remarks.push_back(
            fmt::format("passed over the column {}, which numbers the rows; --inputs can name it", quote(name)));
        columns.erase(columns.begin() + static_cast<std::ptrdiff_t>(k));
      } else if (columns.size() > 2 && counts_rows(values)) {
        table_.remarks.push_back(fmt::format(
            "warning: the input {} goes up by 1 in each row; if it only numbers them, leave it out with --inputs",
            quote(name)));
      }
    }
  }

  std::set<std::size_t> lines_of_summaries(const std::vector<std::size_t>& columns, DecimalMark mark) {
    std::vector<bool> analyzed(names_.size());
    for (const std::size_t column : columns) analyzed[column] = true;
    RowLabels labels(analyzed);
    std::vector<NumberRow> rows;
    std::vector<std::size_t> lines;
    std::vector<bool> is_named_summary;
    std::vector<bool> has_words_for_numbers;
    for_each_row([&](const Record& row) {
      NumberRow& numbers = rows.emplace_back();
      for (const std::size_t column : columns) {
        numbers.values.push_back(cell_value(row.cells[column], mark).value_or(not_a_number));
        numbers.last_places.push_back(static_cast<float>(std::min(last_place_of(row.cells[column], mark), 1e38)));
      }
      labels.add(row);
      lines.push_back(row.line);
      is_named_summary.push_back(has_label_of_summary(row));
      has_words_for_numbers.push_back(
          std::ranges::any_of(columns, [&](std::size_t column) { return !cell_value(row.cells[column], mark); }));
    });
    const std::vector<bool> stands_out = labels.standing_out();
    const std::map<std::size_t, SummaryRow> found = find_summary_rows(rows, stands_out);

    std::set<std::size_t> summaries;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const auto summary = found.find(row);
      const bool follows_summary = row > 0 && summaries.contains(lines[row - 1]);
      if (summary != found.end() && summary->second.is_sure) {
        summaries.insert(lines[row]);
        table_.remarks.push_back(fmt::format("passed over line {}, which sums up other rows: it has their {}",
                                             lines[row], name_of(summary->second.statistic)));
      } else if (is_named_summary[row] && has_words_for_numbers[row]) {
        summaries.insert(lines[row]);
        table_.remarks.push_back(
            fmt::format("passed over line {}, which has the label of a summary in place of a number", lines[row]));
      } else if (summary != found.end()) {
        table_.remarks.push_back(
            fmt::format("warning: line {} is kept, though it has the {} of the others; remove it if it sums them up",
                        lines[row], name_of(summary->second.statistic)));
      } else if (stands_out[row] && (is_named_summary[row] || follows_summary)) {
        table_.remarks.push_back(fmt::format(
            "warning: line {} is kept, since its numbers sum up no rows here; remove it if it is no real row",
            lines[row]));
      }
    }
    return summaries;
  }

  void warn_of_outputs_among_inputs() {
    for (std::size_t k = 0; request_.inputs.empty() && table_.inputs.size() > 1 && k < table_.inputs.size(); ++k) {
      const std::string sign = sign_of_an_output(table_.inputs[k], column_of(table_.x, k), request_.output, table_.y);
      if (sign.empty()) continue;
      table_.remarks.push_back(
          fmt::format("warning: the input {} may be another output, as {}; --inputs can leave it out",
                      quote(table_.inputs[k]), sign));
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
  void read_values(const std::vector<std::size_t>& columns, DecimalMark mark, const std::set<std::size_t>& summaries) {
    std::vector<std::size_t> dropped_lines;
    for_each_row([&](const Record& row) {
      if (summaries.contains(row.line)) return;
      Vector values;
      for (const std::size_t column : columns) values.push_back(value_in(row, column, mark));
      const double output = values.back();
      values.pop_back();
      const bool has_inputs = std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
      if (has_inputs) (std::isfinite(output) ? table_.x : table_.x_without_output).push_back(std::move(values));
      has_inputs&& std::isfinite(output) ? table_.y.push_back(output) : dropped_lines.push_back(row.line);
    });
    warn_of_outputs_among_inputs();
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
  if (text.starts_with("<?xml"))
    throw InputError({file}, "this is a workbook in XML; save it from its spreadsheet as CSV (UTF-8)");
  return TableParser(text, file, request).parse();
}

}  // namespace sonde
