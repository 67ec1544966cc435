// A line of NOMAD 4's cache reads "( x1 x2 ... ) BB_EVAL_OK ( outputs ) SURROGATE_EVAL_NOT_STARTED ( )". A status
// without a prefix is the blackbox's.

#include "problems/nomad/cache_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "framework/core/base/text_file.hpp"
#include "framework/core/base/words.hpp"
#include "framework/core/problem/earlier_results.hpp"
#include "framework/core/problem/simulator.hpp"

namespace sonde::nomad {
namespace {

using LineWords = std::span<const std::string_view>;

/// Returns the words between the parentheses at the front, and removes them all.
LineWords take_parenthesized(LineWords& words, const Location& where) {
  const auto close = std::ranges::find(words, ")");
  if (words.empty() || words.front() != "(" || close == words.end())
    throw InputError(where, "expected a line of NOMAD 4's cache, such as ( 1 2 ) BB_EVAL_OK ( 0.5 )");
  const LineWords inside(words.begin() + 1, close);
  words = {close + 1, words.end()};
  return inside;
}

double coordinate_in(std::string_view word, const Variables& variables, std::size_t i) {
  const double value = parse_real(word).value_or(not_a_number);
  if (!variables.is_unordered(i)) return value;
  return value - parse_real(variables.choices(i)->words.front()).value_or(0);
}

EarlierRow read_row(LineWords words, std::string_view evaluator, const Problem& problem, const Location& where) {
  EarlierRow row{.where = where, .flaw = "it was never evaluated"};
  const LineWords coordinates = take_parenthesized(words, where);
  if (coordinates.size() != problem.dimension())
    throw InputError(where,
                     fmt::format("expected {} coordinates, but found {}", problem.dimension(), coordinates.size()));
  for (std::size_t i = 0; i < coordinates.size(); ++i)
    row.result.x.push_back(coordinate_in(coordinates[i], problem.variables, i));
  while (!words.empty()) {
    std::string_view status = words.front();
    words = words.subspan(1);
    const LineWords fields = take_parenthesized(words, where);
    if (status.starts_with(evaluator)) status.remove_prefix(evaluator.size());
    if (status != "EVAL_OK" && status != "EVAL_FAILED") continue;
    row.has_failed = status == "EVAL_FAILED";
    row.result.outputs = problem.simulation->read(row.has_failed ? "" : fmt::to_string(fmt::join(fields, " "))).outputs;
    row.flaw = row.has_failed || fields.size() == problem.simulation->columns.size()
                   ? ""
                   : "it has another number of outputs than BB_OUTPUT_TYPE";
  }
  return row;
}

/// The cache says in which order it has the outputs, which the parameter file may have changed since.
void require_same_outputs(LineWords types, const Simulation& simulation, const Location& where) {
  const auto role_of_type = [](std::string_view type) -> std::string {
    if (type == "OBJ") return "objective";
    return is_one_of(type.substr(0, type.find('-', 1)), "PB CSTR F EB EQPB") ? "constraint" : "";
  };
  const auto role_of_column = [](const std::string& name) { return name == "charged" ? "" : without_digits(name); };
  if (std::ranges::equal(types, simulation.columns, {}, role_of_type, role_of_column)) return;
  throw InputError(where, fmt::format("the cache has the outputs {}, unlike the BB_OUTPUT_TYPE of the parameter file",
                                      fmt::join(types, " ")));
}

}  // namespace

void read_cache_file(ParameterFile& file, Problem& problem) {
  const Entry* entry = file.find("CACHE_FILE");
  if (entry == nullptr) return;
  const std::filesystem::path path = path_beside(file.file(), entry->text());
  if (std::error_code error; !exists(path, error)) {
    problem.warnings.push_back(located(
        entry->where, "CACHE_FILE: there is no such file yet, and sonde writes none; its journal keeps the answers"));
    return;
  }
  const std::string_view evaluator = file.is_on("EVAL_SURROGATE_OPTIMIZATION") ? "SURROGATE_" : "BB_";
  std::vector<EarlierRow> rows;
  Location where{path};
  for (const std::string& line : split_trimmed(read_text_file(path, max_file_size), '\n')) {
    ++where.line;
    const std::string spaced = replaced(replaced(line, "(", " ( "), ")", " ) ");
    const std::vector<std::string_view> words = words_of(spaced);
    if (!words.empty() && words.front() == "BB_OUTPUT_TYPE")
      require_same_outputs(LineWords(words).subspan(1), *problem.simulation, where);
    if (!words.empty() && !is_one_of(words.front(), "CACHE_HITS BB_OUTPUT_TYPE"))
      rows.push_back(read_row(words, evaluator, problem, where));
  }
  adopt_earlier_results(problem, std::move(rows), entry->where);
}

}  // namespace sonde::nomad
