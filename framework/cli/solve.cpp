#include <fmt/format.h>

#include <iostream>

#include "framework/cli/commands.hpp"
#include "framework/cli/evaluating.hpp"
#include "framework/cli/single_run.hpp"
#include "framework/cli/solve_log.hpp"
#include "framework/pipeline/yaml.hpp"
#include "framework/study/runner.hpp"

namespace sonde::cli {
namespace {

/// Prints the run's result as YAML. Returns whether the run has found a usable answer.
bool print_answer(const Study& study, const RunResult& result, const Vector& outputs) {
  print_notes(result);
  const TraceRow answer = result.trace.empty() ? TraceRow{.violation = infinity} : result.trace.back();
  std::cout << fmt::format("stop: {}\nevaluations: {}\nseed: {}\nalgorithm: {}\nfeasible: {}\n",
                           yaml_string(result.stop), result.evaluations, study.seeds.front(),
                           yaml_string(study.algorithms.front().pipeline), answer.violation == 0);
  const bool has_value = std::isfinite(answer.violation);
  if (has_value) {
    if (answer.violation > 0) std::cout << fmt::format("violation: {}\n", yaml_number(answer.violation));
    std::cout << fmt::format("objective: {}\n", yaml_number(result.objective_of(answer)));
  } else if (result.trace.size() > 1) {
    const bool has_noise = study.problems.front().noise || study.problems.front().noisy;
    std::cerr << (has_noise
                      ? "the answer had a value only by the noise's doing\n"
                      : "no point is feasible, and the squares of the violations overflow; scale the constraints\n");
  } else {
    std::cerr << "no point has a value, so there is no best one\n";
    return false;
  }
  std::cout << "x:\n";
  const std::vector<std::string>& names = study.problems.front().variables.names();
  const PointLabels labels(study.problems.front().variables);
  for (std::size_t i = 0; i < result.x.size(); ++i) {
    const std::string* word = labels.word_at(i, result.x[i]);
    std::cout << fmt::format("  {}: {}\n", yaml_string(names[i]),
                             word != nullptr ? yaml_string(*word) : yaml_number(result.x[i]));
  }
  if (!outputs.empty()) std::cout << "outputs:\n";
  for (std::size_t k = 0; k < outputs.size(); ++k)
    std::cout << fmt::format("  {}: {}\n", yaml_string(study.problems.front().output_names[k]),
                             yaml_number(outputs[k]));
  if (!has_value) return false;
  if (std::isfinite(answer.value)) return true;
  std::cerr << "no point is feasible, and the least infeasible one has no objective\n";
  // Beyond a hard constraint no objective is expected, so a violation that has fallen counts as an answer.
  const bool has_hard_constraints = std::ranges::count(study.problems.front().hard, true) > 0;
  const bool has_improved = result.trace.size() > 1;
  return has_hard_constraints && has_improved;
}

}  // namespace

Exit solve(const SolveRequest& request, const Registry& registry) {
  const Study study = single_run_study(request, registry);
  const Problem& problem = study.problems.front();
  print_warnings(study);
  std::cerr << "algorithm: " << study.algorithms.front().pipeline << '\n';
  std::atomic<bool>& interrupt = catch_interrupts();
  RunResult result{.status = RunStatus::interrupted, .stop = "interrupted"};
  Vector outputs;
  with_store(results_directory(request.out, request.file), study, [&](StoreWriter& store) {
    SolveLog solve_log(problem, study.seeds.front());
    // The run is done again even if it is stored, since a replay from the journal is free and shows its progress.
    const Backlog backlog = store.begin(study, Platform::current(), {0});
    const auto keep = [&](const PlannedRun& /*run*/, const RunResult& ended) { result = ended; };
    Runner(study, store, backlog.pending, {1, &interrupt, keep, std::ref(solve_log), std::ref(solve_log)}).run();
    if (problem.simulation && !problem.simulation->connect) tell_of_better_answer(store.journal(), problem, result);
    outputs = solve_log.named_outputs_at(result.x);
  });
  if (result.status == RunStatus::failed) std::cerr << "sonde: " << result.error << '\n';
  if (result.status == RunStatus::interrupted) std::cerr << "interrupted; the same command carries on\n";
  const bool has_answer = print_answer(study, result, outputs);
  return result.status == RunStatus::done && has_answer ? Exit::done : Exit::incomplete;
}

}  // namespace sonde::cli
