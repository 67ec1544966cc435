#include "framework/data/data_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "framework/core/base/append_once.hpp"
#include "framework/core/base/words.hpp"
#include "framework/data/column_roles.hpp"
#include "framework/data/column_survey.hpp"
#include "framework/data/summary_lines.hpp"

namespace sonde {
namespace {

Vector column_of(const std::vector<Vector>& rows, std::size_t column) {
  Vector values;
  values.reserve(rows.size());
  for (const Vector& row : rows) values.push_back(row[column]);
  return values;
}

/// A cell with a mark for missing values reads as "NaN" by now. Any other text is a word, since "Na" may be sodium.
bool is_word(const std::string& cell) { return !cell.empty() && cell != "NaN"; }

double place_among(const std::vector<std::string>& words, const std::string& cell) {
  return is_word(cell) ? static_cast<double>(std::ranges::lower_bound(words, cell) - words.begin()) : not_a_number;
}

/// Reads a table in several passes: it surveys the cells, chooses the columns, finds the summaries and takes the
/// values.
class TableParser {
 public:
  TableParser(std::string_view text, std::string file, const TableRequest& request)
      : request_(request),
        rows_(text, request.output, std::move(file), request.missing),
        names_(rows_.names()),
        surveys_(names_.size()) {}

  DataTable parse() {
    table_.remarks = rows_.for_each([&](const Record& row) {
      for (std::size_t column = 0; column < names_.size(); ++column) surveys_[column].add(row, column);
    });
    std::vector<std::size_t> columns = input_columns();
    columns.push_back(column_named(request_.output));
    const DecimalMark mark = request_.decimal ? *request_.decimal : decimal_mark(columns);
    if (request_.inputs.empty()) pass_over_counters(columns, mark);
    for (std::size_t k = 0; k + 1 < columns.size(); ++k) table_.inputs.push_back(names_[columns[k]]);
    std::vector<std::size_t> numeric = columns;
    std::erase_if(numeric, [this](std::size_t column) { return has_words(column); });
    std::set<std::size_t> summaries =
        request_.all_rows ? std::set<std::size_t>() : lines_of_summaries(rows_, numeric, mark, table_.remarks);
    for (std::size_t k = 0; k + 1 < columns.size(); ++k) {
      if (has_words(columns[k]) && !request_.all_rows) pass_over_totals(columns[k], summaries);
    }
    for (std::size_t k = 0; k + 1 < columns.size(); ++k) {
      if (has_words(columns[k])) table_.words[k] = words_in(columns[k], summaries);
    }
    read_values(columns, mark, summaries);
    return std::move(table_);
  }

 private:
  /// Only an input that the request names can be such a column.
  bool has_words(std::size_t column) const {
    return !is_output(names_[column]) && !surveys_[column].is_numeric() && surveys_[column].texts > 0;
  }

  /// A label such as "Total" is no word of its column, unless it recurs like one.
  void pass_over_totals(std::size_t column, std::set<std::size_t>& summaries) {
    std::map<std::string, std::vector<std::size_t>> labels;
    rows_.for_each([&](const Record& row) {
      if (has_label_of_summary({.cells = {row.cells[column]}})) labels[row.cells[column]].push_back(row.line);
    });
    for (const auto& [label, lines] : labels) {
      if (lines.size() == 1 && summaries.insert(lines[0]).second)
        table_.remarks.push_back(
            fmt::format("passed over line {}, which has the label of a summary in place of a word", lines[0]));
    }
  }

  /// The words are sorted and shown, so that a misspelt one stands out.
  std::vector<std::string> words_in(std::size_t column, const std::set<std::size_t>& summaries) {
    constexpr std::size_t most_shown = 20;
    std::map<std::string, std::vector<std::size_t>> distinct;  // Each word has its lines.
    std::size_t cells = 0;
    rows_.for_each([&](const Record& row) {
      if (summaries.contains(row.line) || !is_word(row.cells[column])) return;
      distinct[row.cells[column]].push_back(row.line);
      ++cells;
    });
    const std::string name = quote(names_[column]);
    if (2 * distinct.size() > cells) {
      throw InputError(rows_.place_of_header(),
                       fmt::format("column {}: expected numbers, or words that recur, but found {} in {}", name,
                                   counted(distinct.size(), "different word"), counted(cells, "row")));
    }
    std::vector<std::string> words;
    words.reserve(distinct.size());
    for (const auto& [word, lines] : distinct) words.push_back(word);
    const auto shown = std::span(words).first(std::min(words.size(), most_shown));
    table_.remarks.push_back(fmt::format("the input {} has {}: {}{}", name, counted(words.size(), "word"),
                                         fmt::join(shown, ", "), words.size() > most_shown ? ", ..." : ""));
    const auto rare = std::ranges::find_if(distinct, [](const auto& entry) { return entry.second.size() == 1; });
    if (rare != distinct.end()) {
      table_.remarks.push_back(fmt::format("warning: only line {} has the word {} under {}; is it misspelt?",
                                           rare->second.front(), quote(rare->first), name));
    }
    return words;
  }

  /// Removes the columns that only number the rows. A column is judged on the rows in which it has a number, less a
  /// last one that may be a total.
  void pass_over_counters(std::vector<std::size_t>& columns, DecimalMark mark) {
    std::vector<Vector> rows;
    rows_.for_each([&](const Record& row) {
      Vector& values = rows.emplace_back();
      for (const std::size_t column : columns)
        values.push_back(cell_value(row.cells[column], mark).value_or(not_a_number));
    });
    for (std::size_t k = columns.size() - 1; k-- > 0;) {
      Vector values;
      Vector output;
      for (const Vector& row : rows) {
        if (!std::isfinite(row[k])) continue;
        values.push_back(row[k]);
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

  void warn_of_outputs_among_inputs() {
    for (std::size_t k = 0; request_.inputs.empty() && table_.inputs.size() > 1 && k < table_.inputs.size(); ++k) {
      const std::string sign = sign_of_an_output(table_.inputs[k], column_of(table_.x, k), request_.output, table_.y);
      if (sign.empty()) continue;
      table_.remarks.push_back(
          fmt::format("warning: the input {} may be another output, as {}; --inputs can leave it out",
                      quote(table_.inputs[k]), sign));
    }
  }

  bool is_output(const std::string& name) const {
    return name == request_.output || std::ranges::count(request_.other_outputs, name) > 0;
  }

  std::size_t column_named(const std::string& name) const {
    const Location where = rows_.place_of_header();
    const auto found = std::ranges::find(names_, name);
    if (found == names_.end()) throw InputError(where, unknown_name("column", name, names_));
    if (std::ranges::count(names_, name) > 1) throw InputError(where, "two columns are named " + quote(name));
    return static_cast<std::size_t>(found - names_.begin());
  }

  /// The columns that the request names, or else all named columns of numbers other than the output.
  std::vector<std::size_t> input_columns() {
    std::vector<std::size_t> columns;
    for (const std::string& name : request_.inputs) {
      if (is_output(name) || std::ranges::count(request_.inputs, name) > 1) {
        throw InputError("--inputs: expected each column once, and not the output, but found " + quote(name));
      }
      columns.push_back(column_named(name));
    }
    for (std::size_t column = 0; request_.inputs.empty() && column < names_.size(); ++column) {
      const std::string& name = names_[column];
      if (is_output(name)) continue;
      if (!name.empty() && surveys_[column].is_numeric()) {
        columns.push_back(column_named(name));
      } else if (!name.empty()) {
        table_.remarks.push_back(
            fmt::format("passed over the column {}, which has {}", quote(name),
                        surveys_[column].number ? "far more text than numbers" : "no number; --inputs can name it"));
      } else if (surveys_[column].number) {
        table_.remarks.push_back(fmt::format("passed over column {}, which has no name", column + 1));
      }
    }
    if (columns.empty()) {
      throw InputError(
          rows_.place_of_header(),
          "too few rows or columns: found no input with numbers under this header; --inputs can name columns of words");
    }
    return columns;
  }

  DecimalMark decimal_mark(const std::vector<std::size_t>& columns) const {
    std::vector<ColumnSurvey> chosen;
    chosen.reserve(columns.size());
    for (const std::size_t column : columns) {
      if (!has_words(column)) chosen.push_back(surveys_[column]);
    }
    return decimal_mark_of(chosen, rows_.separator(), rows_.file(), "add --decimal point or --decimal comma");
  }

  /// Fills the table from the given columns, of which the last is the output, and leaves out the lines of summaries.
  void read_values(const std::vector<std::size_t>& columns, DecimalMark mark, const std::set<std::size_t>& summaries) {
    std::vector<std::size_t> dropped_lines;
    rows_.for_each([&](const Record& row) {
      if (summaries.contains(row.line)) return;
      Vector values;
      for (const std::size_t column : columns) {
        const auto words = table_.words.find(values.size());
        values.push_back(words == table_.words.end() ? value_in(row, column, mark)
                                                     : place_among(words->second, row.cells[column]));
      }
      const double output = values.back();
      values.pop_back();
      const bool has_inputs = std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
      if (has_inputs) (std::isfinite(output) ? table_.x : table_.x_without_output).push_back(std::move(values));
      if (has_inputs && std::isfinite(output)) return table_.y.push_back(output);
      dropped_lines.push_back(row.line);
    });
    warn_of_outputs_among_inputs();
    if (dropped_lines.empty()) return;
    table_.remarks.push_back(
        fmt::format("dropped {} of {} rows for an empty, NaN or infinite cell, the first on line {}",
                    dropped_lines.size(), dropped_lines.size() + table_.y.size(), dropped_lines[0]));
  }

  double value_in(const Record& row, std::size_t column, DecimalMark mark) const {
    if (const auto value = cell_value(row.cells[column], mark)) return *value;
    throw InputError({rows_.file(), row.line},
                     fmt::format("column {}: expected a number{}, but found {}{}", quote(names_[column]),
                                 mark == DecimalMark::comma ? " with a decimal comma" : "", quote(row.cells[column]),
                                 names_[column] == request_.output ? "" : "; --inputs can leave the column out"));
  }

  const TableRequest& request_;
  TableRows rows_;
  const std::vector<std::string>& names_;
  std::vector<ColumnSurvey> surveys_;
  DataTable table_;
};

}  // namespace

std::vector<std::string> outputs_in(std::string_view text, const std::string& file, const std::string& list) {
  if (list.find(',') == std::string::npos) return {list};
  try {
    if (std::ranges::count(TableRows(text, list, file).names(), list) > 0) return {list};
  } catch (const InputError&) {
    // The header will be sought again by the first name.
  }
  std::vector<std::string> outputs;
  for (const std::string& name : split_trimmed(list, ',')) append_once(outputs, name);
  return outputs;
}

DataTable parse_table(std::string_view text, const std::string& file, const TableRequest& request) {
  if (text.starts_with("<?xml"))
    throw InputError({file}, "this is a workbook in XML; save it from its spreadsheet as CSV (UTF-8)");
  return TableParser(text, file, request).parse();
}

}  // namespace sonde
