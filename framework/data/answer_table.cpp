#include "framework/data/answer_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "framework/core/base/words.hpp"
#include "framework/data/result_table.hpp"

namespace sonde {
namespace {

double told_output(const ResultTable& table, const Record& row, std::size_t column) {
  const std::string& cell = row.cells[column];
  if (const std::optional<double> value = table.number(cell)) return *value;
  throw InputError(table.place_of(row),
                   fmt::format("column {}: expected a plain number, 'failed' or an empty cell, but found {}",
                               quote(table.names()[column]), quote(cell)));
}

/// A cell that a simulator could have printed keeps its digits.
std::string printed_field(const std::string& cell, double value) {
  return parse_real(cell) == value && words_of(cell).size() == 1 ? cell : fmt::to_string(value);
}

/// Gives NaN for a cell that is no value of the variable.
double told_input(const ResultTable& table, const std::string& cell, const Variables& variables, std::size_t i) {
  return variables.is_unordered(i) ? place_of_word(*variables.choices(i), cell)
                                   : table.number(cell).value_or(not_a_number);
}

/// Turns a row into the line that a simulator would have printed, and reads that.
std::optional<Reply> reply_in(const ResultTable& table, const Record& row, const std::vector<std::size_t>& columns,
                              const Problem& problem) {
  const Simulation& simulation = *problem.simulation;
  const auto failure = [&] { return Reply{simulation.read("").outputs, "it was told as failed"}; };
  const std::string doubt = table.doubt_about(row);
  if (!doubt.empty()) return says_failed(doubt) ? std::optional(failure()) : std::nullopt;
  std::vector<std::string> fields;
  std::string missing;
  bool has_any = false;
  for (const std::size_t column : columns) {
    if (column == ResultTable::absent) {
      fields.emplace_back("-");
      continue;
    }
    const std::string& cell = row.cells[column];
    if (says_failed(cell)) return failure();
    const double value = told_output(table, row, column);
    if (std::isnan(value) && missing.empty() && upper_case(cell) != "NAN") missing = table.names()[column];
    has_any = has_any || !std::isnan(value);
    fields.push_back(printed_field(cell, value));
  }
  // Some programs write NaN for an empty cell, so a row without any number is no answer yet.
  if (!has_any) return {};
  if (!missing.empty()) {
    throw InputError(table.place_of(row), fmt::format("the column {} is empty, but others are not; write its value, or "
                                                      "'nan' if it has none",
                                                      quote(missing)));
  }
  return simulation.read(fmt::to_string(fmt::join(fields, " ")));
}

void read_repeated_point(const ResultTable& table, const Record& row, const Variables& variables,
                         const std::vector<std::size_t>& inputs, ToldAnswer& answer) {
  answer.x.assign(inputs.size(), not_a_number);
  answer.precision.assign(inputs.size(), 0);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    if (inputs[i] == ResultTable::absent || row.cells[inputs[i]].empty()) continue;
    const std::string& cell = row.cells[inputs[i]];
    answer.x[i] = told_input(table, cell, variables, i);
    if (std::isnan(answer.x[i]))
      throw InputError(answer.where, fmt::format("{} is no value of {}", quote(cell), variables.names()[i]));
    constexpr double most_units = 0.1;  // A coarser rounding makes another experiment.
    constexpr double spreadsheet_digits = 1e-14;
    if (!variables.is_unordered(i))
      answer.precision[i] = std::min(last_place_of(cell, table.decimal_mark()) / 2, most_units * variables.scale()[i]) +
                            spreadsheet_digits * std::abs(answer.x[i]);
  }
}

ToldAnswer answer_in(const ResultTable& table, const Record& row, std::size_t id,
                     const std::vector<std::size_t>& inputs, const std::vector<std::size_t>& outputs,
                     const Problem& problem) {
  ToldAnswer answer{table.place_of(row), row.cells[id], reply_in(table, row, outputs, problem)};
  if (answer.reply) read_repeated_point(table, row, problem.variables, inputs, answer);
  return answer;
}

}  // namespace

std::vector<ToldAnswer> parse_answers(std::string_view text, const std::string& file,
                                      std::optional<DecimalMark> decimal, const Problem& problem) {
  ResultTable table(text, file, "id");
  const std::size_t id = table.column("id");
  std::vector<std::size_t> outputs;
  for (const std::string& name : problem.simulation->columns)
    outputs.push_back(name.empty() ? ResultTable::absent : table.column(name));
  std::vector<std::size_t> inputs;
  std::vector<std::size_t> numeric = outputs;
  for (std::size_t i = 0; i < problem.dimension(); ++i) {
    const std::size_t column = table.find_column(problem.variables.names()[i]);
    inputs.push_back(column == id || std::ranges::count(outputs, column) > 0 ? ResultTable::absent : column);
    if (!problem.variables.is_unordered(i)) numeric.push_back(inputs.back());
  }
  table.settle_decimal_mark(decimal, numeric, "add --decimal point or --decimal comma");
  table.find_statuses(inputs, outputs);

  std::vector<ToldAnswer> answers;
  answers.reserve(table.rows().size());
  for (const Record& row : table.rows()) answers.push_back(answer_in(table, row, id, inputs, outputs, problem));
  return answers;
}

}  // namespace sonde
