#include "framework/data/earlier_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "framework/core/base/text_file.hpp"
#include "framework/core/problem/earlier_results.hpp"
#include "framework/core/problem/known_outputs.hpp"
#include "framework/core/problem/output_names.hpp"
#include "framework/data/history_table.hpp"
#include "framework/data/result_table.hpp"
#include "framework/data/table_rows.hpp"

namespace sonde {
namespace {

constexpr std::size_t largest_earlier_file = std::size_t{1} << 30U;

/// Reads the rows of one table, whose columns have the names of the variables and of the blackbox's own outputs.
class EarlierReader {
 public:
  EarlierReader(std::string_view text, const std::string& file, std::optional<DecimalMark> decimal,
                const Problem& problem)
      : problem_(problem), table_(text, file, key_of(problem)) {
    std::vector<std::size_t> numeric;
    for (std::size_t i = 0; i < problem.dimension(); ++i) {
      const std::string& name = problem.variables.names()[i];
      inputs_.push_back(problem.variables.extent(i) == 0 ? table_.find_column(name) : table_.column(name));
      if (!problem.variables.is_unordered(i)) numeric.push_back(inputs_.back());
    }
    const std::size_t own = KnownOutputs(problem).own_outputs();
    for (std::size_t k = 0; k < own; ++k)
      outputs_.push_back(column_of_output(k < own - problem.responses ? k : k + problem.outputs() - own));
    numeric.insert(numeric.end(), outputs_.begin(), outputs_.end());
    table_.settle_decimal_mark(decimal, numeric, "write 'earlier: {file: ..., decimal: point}', or comma");
    table_.find_statuses(inputs_, outputs_);
    if (!problem.simulation) formulas_ = problem.open(Random(1));
  }

  void append_to(std::vector<EarlierRow>& rows) const {
    if (table_.rows().empty()) throw InputError({table_.place_of({}).file}, "there is no row under its header");
    for (const Record& record : table_.rows()) {
      EarlierRow& row = rows.emplace_back(EarlierRow{.where = table_.place_of(record)});
      Record labels = record;
      for (const std::size_t i : problem_.variables.unordered()) {
        if (inputs_[i] != ResultTable::absent) labels.cells[inputs_[i]].clear();
      }
      if (has_label_of_summary(labels)) row.flaw = "it sums up other rows";
      read_point(record, row);
      if (row.flaw.empty()) read_outputs(record, row);
    }
  }

 private:
  static std::string key_of(const Problem& problem) {
    std::size_t i = 0;
    while (i + 1 < problem.dimension() && problem.variables.extent(i) == 0) ++i;
    return problem.variables.names()[i];
  }

  /// An output also answers to the name of its place. One that a formula gives, and a response, need no column.
  std::size_t column_of_output(std::size_t place) const {
    if (place == 0 && !problem_.has_objective) return ResultTable::absent;
    const Problem unnamed{.constraints = problem_.constraints};
    for (const std::string& name :
         {name_of_output(problem_, place), name_of_output(unnamed, place), std::string(place == 0 ? "value" : "")}) {
      const bool is_free = !name.empty() && std::ranges::count(problem_.variables.names(), name) == 0;
      if (is_free && table_.find_column(name) != ResultTable::absent) return table_.find_column(name);
    }
    const bool is_needed = place == 0 || (problem_.simulation && place <= problem_.constraints);
    return is_needed ? table_.column(name_of_output(problem_, place)) : ResultTable::absent;
  }

  double number_in(const Record& record, std::size_t column, EarlierRow& row) const {
    const std::optional<double> value = table_.number(record.cells[column]);
    if (!value && row.flaw.empty())
      row.flaw = fmt::format("{} under {} is no plain number", quote(record.cells[column]), table_.names()[column]);
    return value.value_or(not_a_number);
  }

  void read_point(const Record& record, EarlierRow& row) const {
    Vector& x = row.result.x = problem_.variables.lower();
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (inputs_[i] == ResultTable::absent) continue;
      const std::string& cell = record.cells[inputs_[i]];
      const bool takes_words = problem_.variables.is_unordered(i);
      x[i] = takes_words ? place_of_word(*problem_.variables.choices(i), cell) : number_in(record, inputs_[i], row);
      if (takes_words && std::isnan(x[i]) && !cell.empty() && row.flaw.empty())
        row.flaw = fmt::format("{} = {} is none of its values", problem_.variables.names()[i], quote(cell));
    }
  }

  void read_outputs(const Record& record, EarlierRow& row) const {
    Vector& outputs = row.result.outputs = Vector(outputs_.size(), not_a_number);
    const std::string doubt = table_.doubt_about(record);
    row.has_failed = says_failed(doubt) || std::ranges::any_of(outputs_, [&](std::size_t column) {
                       return column != ResultTable::absent && says_failed(record.cells[column]);
                     });
    if (!row.has_failed && !doubt.empty()) row.flaw = "its status is " + quote(doubt) + ", not 'ok' or 'complete'";
    if (row.has_failed || !doubt.empty()) return;
    if (formulas_) formulas_(row.result.x, outputs);
    for (std::size_t k = 0; k < outputs.size(); ++k) {
      if (outputs_[k] != ResultTable::absent) outputs[k] = number_in(record, outputs_[k], row);
    }
    const auto responses = std::span(outputs).last(problem_.responses);
    if (!problem_.has_objective && std::ranges::any_of(responses, [](double value) { return !std::isnan(value); }))
      outputs[0] = 0;
  }

  const Problem& problem_;
  ResultTable table_;
  std::vector<std::size_t> inputs_;  ///< These two lists have the columns.
  std::vector<std::size_t> outputs_;
  Blackbox formulas_;
};

std::optional<DecimalMark> decimal_mark_in(const Tree& entry) {
  const Tree* given = entry.find("decimal");
  if (given == nullptr) return {};
  if (given->text() != "point" && given->text() != "comma") given->expected("point or comma");
  return given->text() == "point" ? DecimalMark::point : DecimalMark::comma;
}

}  // namespace

void read_earlier_results(const Tree& earlier, Problem& problem) {
  std::vector<EarlierRow> rows;
  if (earlier.items().empty()) earlier.expected("a file, or a list of files");
  for (const Tree& entry : earlier.items()) {
    if (entry.is_map()) entry.allow_only({"file", "decimal"}, "key of earlier");
    const Tree& name = entry.is_map() ? entry.at("file") : entry;
    if (std::error_code error; is_directory(path_beside(name.where.file, name.text()), error))
      throw InputError(name.where,
                       fmt::format("earlier: expected a table; 'sonde export {} history' prints one", name.text()));
    const std::string file = existing_file(name);
    const std::string text = read_text_file(file, largest_earlier_file);
    if (is_exported_history(text)) {
      const auto use = problem.output_names.empty() ? HistoryTable::Use::resume_by_place : HistoryTable::Use::resume;
      EarlierReader(HistoryTable(text, file, use).text, file, DecimalMark::point, problem).append_to(rows);
    } else {
      EarlierReader(text, file, decimal_mark_in(entry), problem).append_to(rows);
    }
  }
  adopt_earlier_results(problem, std::move(rows), earlier.where);
}

}  // namespace sonde
