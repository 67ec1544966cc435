#include "framework/core/problem/earlier_results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include <sonde/scope/point.hpp>

#include "framework/core/base/digest.hpp"
#include "framework/core/base/words.hpp"
#include "framework/core/problem/assess.hpp"
#include "framework/core/problem/known_outputs.hpp"
#include "framework/core/problem/output_names.hpp"

namespace sonde {
namespace {

/// Moves the point onto the allowed values, if only the rounding of a table lies between. Otherwise it says what does.
std::string flaw_of_point(const Variables& variables, Vector& x) {
  constexpr double rounding = 1e-9;
  constexpr double fine_granule = 1e-3;  // A granularity below this many scaled units stands for a number of digits.
  Vector allowed = x;
  variables.project(allowed);
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Variable variable = variables[i];
    if (!std::isfinite(x[i])) return "it has no value of " + variable.name;
    if (std::abs(allowed[i] - x[i]) <= rounding * std::abs(x[i])) continue;
    const std::string found = fmt::format("{} = {} is ", variable.name, x[i]);
    if (variable.choices) return found + "none of its values";
    if (x[i] < variable.lower || x[i] > variable.upper)
      return found + fmt::format("out of its bounds [{}, {}]", variable.lower, variable.upper);
    if (variable.granularity > fine_granule * variable.scale)
      return found + fmt::format("no multiple of {}", variable.granularity);
  }
  x = std::move(allowed);
  return "";
}

std::string flaw_of_outputs(const Problem& problem, const EarlierRow& row) {
  const Vector& outputs = row.result.outputs;
  if (row.has_failed || failure_of(problem, outputs, problem.maximize).empty()) return "";
  const auto first_missing_from = [&](std::size_t place) {
    while (place < outputs.size() && !std::isnan(outputs[place])) ++place;
    return place;
  };
  std::size_t missing = first_missing_from(0);
  if (missing > problem.constraints) return "its objective is infinitely good";
  // A known constraint lacks its value because a response does.
  const bool is_known = problem.simulation && missing + problem.simulation->known.size() > problem.constraints;
  if (const std::size_t response = first_missing_from(1 + problem.constraints); is_known && response < outputs.size())
    missing = response;
  return problem.has_objective || missing > 0 ? "it has no value of " + name_of_output(problem, missing)
                                              : "it has no response";
}

bool have_same_outputs(const EarlierRow& a, const EarlierRow& b) {
  constexpr double rounding = 1e-9;
  return std::ranges::equal(a.result.outputs, b.result.outputs, [](double u, double v) {
    return u == v || (std::isnan(u) && std::isnan(v)) ||
           std::abs(u - v) <= rounding * std::min(std::abs(u), std::abs(v));
  });
}

/// A blackbox without noise has one answer at a point. A repeat is dropped in silence, as is a failure that a later
/// call has mended. Of two different answers neither can be trusted.
void resolve_repeats(std::vector<EarlierRow>& rows) {
  std::unordered_map<Digest, std::vector<std::size_t>, Digest::Hash> at_point;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (rows[k].flaw.empty()) at_point[digest(rows[k].result.x)].push_back(k);
  }
  std::vector<bool> is_repeat(rows.size());
  for (auto& [key, same] : at_point) {
    const auto failed = std::ranges::stable_partition(same, [&](std::size_t k) { return !rows[k].has_failed; });
    const auto rival = std::find_if(same.begin(), failed.begin(),
                                    [&](std::size_t k) { return !have_same_outputs(rows[k], rows[same[0]]); });
    for (const std::size_t k : same) {
      is_repeat[k] = rival == failed.begin() && k != same[0];
      if (rival == failed.begin()) continue;
      const Location& other = rows[have_same_outputs(rows[k], rows[same[0]]) ? *rival : same[0]].where;
      rows[k].flaw = fmt::format(
          "it is in conflict with line {}{}, which has other outputs at the same point; "
          "'noisy: true' keeps both",
          other.line, other.file == rows[k].where.file ? "" : " of " + other.file);
    }
  }
  std::size_t place = 0;
  std::erase_if(rows, [&](const EarlierRow& /*row*/) -> bool { return is_repeat[place++]; });
}

/// The first rows get a warning each. The others are named by their lines alone.
std::vector<std::string> warnings_about(const std::vector<EarlierRow>& rows) {
  constexpr std::size_t most_explained = 20;
  constexpr std::size_t most_listed = 200;
  std::vector<std::string> warnings;
  std::vector<std::size_t> other_lines;
  for (const EarlierRow& row : rows) {
    if (row.flaw.empty()) continue;
    if (warnings.size() < most_explained) {
      warnings.push_back(located(row.where, "this earlier result is left out, as " + row.flaw));
    } else {
      other_lines.push_back(row.where.line);
    }
  }
  if (other_lines.empty()) return warnings;
  warnings.push_back(
      fmt::format("{} left out too, on the lines {}{}", counted(other_lines.size(), "earlier result"),
                  fmt::join(std::span(other_lines).first(std::min(most_listed, other_lines.size())), ", "),
                  other_lines.size() > most_listed ? ", ..." : ""));
  return warnings;
}

/// The simulator has answered such a point, so the user may well expect it to count.
void warn_of_barred_rows(const std::vector<EarlierRow>& rows, const KnownOutputs& known,
                         std::vector<std::string>& warnings) {
  const auto is_barred_row = [&](const EarlierRow& row) {
    return row.flaw.empty() && !row.has_failed && !known.broken_at(row.result.x).empty();
  };
  const auto first = std::ranges::find_if(rows, is_barred_row);
  if (first == rows.end()) return;
  const auto others = static_cast<std::size_t>(std::count_if(first + 1, rows.end(), is_barred_row));
  warnings.push_back(
      located(first->where, fmt::format("this earlier result breaks {}, so it counts as infeasible{}",
                                        quote(known.broken_at(first->result.x)),
                                        others == 0 ? "" : fmt::format(", like {} after it", counted(others, "row")))));
}

void start_at_best(Problem& problem) {
  Point best;
  for (const auto& [x, outputs] : *problem.earlier) {
    const Point point(std::make_shared<const Point::Record>(
        Point::Record{.x = x, .assessment = assess(problem, outputs, problem.maximize)}));
    if (!best || point.better_than(best)) best = point;
  }
  if (std::isinf(best.violation())) return;
  problem.start = best.x();
  for (std::size_t i = 0; i < problem.dimension(); ++i) {
    const Variable variable = problem.variables[i];
    if (std::isinf(variable.upper - variable.lower) && !variable.distribution)
      problem.variables.rescale(i, default_scale(-infinity, infinity, problem.start[i]));
  }
}

}  // namespace

void adopt_earlier_results(Problem& problem, std::vector<EarlierRow> rows, const Location& where) {
  if (rows.empty()) return;
  const KnownOutputs known(problem);
  for (EarlierRow& row : rows) {
    if (row.flaw.empty()) row.flaw = flaw_of_point(problem.variables, row.result.x);
    if (!row.flaw.empty()) continue;
    known.insert(row.result.x, row.result.outputs);
    row.flaw = flaw_of_outputs(problem, row);
  }
  if (!problem.noisy) resolve_repeats(rows);
  std::vector<std::string> warnings = warnings_about(rows);
  warn_of_barred_rows(rows, known, warnings);
  std::vector<EarlierResult> usable;
  for (EarlierRow& row : rows) {
    if (row.flaw.empty()) usable.push_back(std::move(row.result));
  }
  if (usable.empty()) throw InputError(where, "no earlier result is usable. " + warnings.front());
  problem.warnings.insert(problem.warnings.end(), warnings.begin(), warnings.end());
  problem.earlier = std::make_shared<const std::vector<EarlierResult>>(std::move(usable));
  if (problem.starts_from_earlier && problem.has_objective) start_at_best(problem);
}

}  // namespace sonde
