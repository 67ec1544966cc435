#include "framework/core/problem/assess.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sonde/base/error.hpp>

#include "framework/core/problem/output_names.hpp"
#include "framework/core/problem/simulator.hpp"

namespace sonde {

namespace {

Vector inequalities_of(const Problem& problem, std::span<const double> outputs) {
  const std::span own = outputs.subspan(1, problem.constraints);
  Vector inequalities(own.begin(), own.end());
  for (double& value : inequalities) value -= problem.tolerance;
  for (const std::size_t j : problem.equalities) {
    inequalities[j] = outputs[1 + j] - problem.equality_tolerance;
    inequalities.push_back(-outputs[1 + j] - problem.equality_tolerance);
  }
  // The simulator was not called, so its constraints are not known to be violated.
  if (is_barred(problem, outputs) && std::ranges::any_of(inequalities, [](double value) { return value > 0; }))
    std::ranges::replace_if(
        inequalities, [](double value) { return std::isnan(value); }, 0.0);
  return inequalities;
}

std::string_view failure_of(double objective, const Vector& inequalities, bool negate) {
  if (std::ranges::any_of(inequalities, [](double value) { return std::isnan(value); })) return "a constraint is NaN";
  // Simulators often skip the objective once a constraint is violated.
  const bool is_infeasible = std::ranges::any_of(inequalities, [](double value) { return value > 0; });
  if (std::isnan(objective) && !is_infeasible) return "the objective is NaN";
  // It would be the best point for ever. The other infinity is merely the worst value.
  return objective == (negate ? infinity : -infinity) ? "the objective is infinitely good" : "";
}

}  // namespace

bool is_barred(const Problem& problem, std::span<const double> outputs) {
  if (!problem.simulation) return false;
  const KnownConstraints& known = problem.simulation->known;
  const std::span values = outputs.subspan(1 + problem.constraints - known.size());
  for (std::size_t j = 0; j < known.size(); ++j) {
    if (known.bars[j] && !(values[j] <= problem.tolerance)) return true;
  }
  return false;
}

std::string_view failure_of(const Problem& problem, std::span<const double> outputs, bool negate) {
  return failure_of(outputs[0], inequalities_of(problem, outputs), negate);
}

Assessment assess(const Problem& problem, std::span<const double> outputs, bool negate) {
  const std::span responses = outputs.subspan(1 + problem.constraints);
  Assessment assessment{.constraints = inequalities_of(problem, outputs),
                        .responses = {responses.begin(), responses.end()}};
  if (!failure_of(outputs[0], assessment.constraints, negate).empty()) return assessment;

  double violation = 0;
  double hard_violation = 0;
  for (std::size_t j = 0; j < assessment.constraints.size(); ++j) {
    if (assessment.constraints[j] <= 0) continue;
    // The floor keeps a tiny violation from vanishing in its square.
    const double excess = std::max(square(assessment.constraints[j]), std::numeric_limits<double>::min());
    violation += excess;
    if (problem.is_hard(j)) hard_violation += excess;
  }
  if (std::isfinite(outputs[0])) assessment.value = negate ? -outputs[0] : outputs[0];
  if (std::isfinite(violation) && (violation > 0 || std::isfinite(outputs[0]))) {
    assessment.violation = violation;
    assessment.hard_violation = hard_violation;
  }
  return assessment;
}

std::string violations_text(const Problem& problem, const Vector& inequalities) {
  constexpr std::size_t most_shown = 5;
  Vector excess(inequalities.begin(), inequalities.begin() + static_cast<std::ptrdiff_t>(problem.constraints));
  for (std::size_t k = 0; k < problem.equalities.size(); ++k) {
    double& larger = excess[problem.equalities[k]];
    larger = std::max(larger, inequalities[problem.constraints + k]);
  }
  std::vector<std::string> parts;
  std::size_t violated = 0;
  for (std::size_t j = 0; j < excess.size(); ++j) {
    if (!(excess[j] > 0) || ++violated > most_shown) continue;
    parts.push_back(fmt::format("{} by {:.3g}", quote(name_of_output(problem, j + 1)), excess[j]));
  }
  if (violated > most_shown) parts.push_back(fmt::format("and {} more", violated - most_shown));
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace sonde
