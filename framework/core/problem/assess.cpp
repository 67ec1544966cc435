#include "framework/core/problem/assess.hpp"

#include <algorithm>

namespace sonde {

std::string_view failure_of(std::span<const double> outputs, bool negate) {
  const auto constraints = outputs.subspan(1);
  if (std::ranges::any_of(constraints, [](double value) { return std::isnan(value); })) return "a constraint is NaN";
  // Simulators often skip the objective once a constraint is violated.
  const bool is_infeasible = std::ranges::any_of(constraints, [](double value) { return value > 0; });
  if (std::isnan(outputs[0]) && !is_infeasible) return "the objective is NaN";
  // It would be the best point for ever. The other infinity is merely the worst value.
  return outputs[0] == (negate ? infinity : -infinity) ? "the objective is infinitely good" : "";
}

Assessment assess(const Problem& problem, std::span<const double> outputs, bool negate) {
  Assessment assessment{.constraints = Vector(outputs.begin() + 1, outputs.end())};
  if (!failure_of(outputs, negate).empty()) return assessment;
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

}  // namespace sonde
