#include "framework/study/effort.hpp"

#include <algorithm>

namespace sonde {

Effort expected_effort(const Study& study, const PlannedRun& run) {
  constexpr std::size_t usual_design = 1000;  // for each variable
  constexpr double seconds_to_store = 1e-4;
  const Algorithm& algorithm = study.algorithms[run.algorithm];
  if (algorithm.is_imported) return {seconds_to_store, 1};
  const Problem& problem = study.problems[run.problem];
  const double n = real(problem.dimension());
  double seconds = problem.cost + 5e-7 + 1e-8 * n;  // with the gate and a simple step
  for_each_step_in_scope(algorithm.plan.steps, {.n = n, .budget = real(run.budget)}, [&](const StepPlan& step) {
    if (step.type->cost) seconds += step.type->cost(n);
  });
  return {seconds, std::min(run.budget, algorithm.is_analysis ? usual_design * problem.dimension() : unlimited)};
}

}  // namespace sonde
