#include <fmt/format.h>

#include <fstream>
#include <iostream>

#include "sonde/cli/commands.hpp"
#include "sonde/cli/evaluating.hpp"
#include "sonde/core/solve_settings.hpp"
#include "sonde/pipeline/yaml.hpp"
#include "sonde/study/problem_file.hpp"
#include "sonde/study/runner.hpp"

namespace sonde::cli {
namespace {

/// From the command line, else from the file, else the usual one.
Tree setting(const ProblemFile& file, const std::string& key, const std::string& given, const std::string& usual) {
  const Tree* written = file.settings.find(key);
  Tree value = given.empty() && written != nullptr ? *written : parse_yaml(given.empty() ? usual : given, "--" + key);
  value.key = key;
  return value;
}

Study study_of(const SolveRequest& request, const Registry& registry) {
  ProblemFile file = find_problem(request.file, registry);
  Tree algorithm = setting(file, "algorithm", request.algorithm, "auto");
  algorithm.key = algorithm.is_scalar() ? algorithm.scalar : "algorithm";
  const Location where = algorithm.where;
  Tree seed = setting(file, "seed", request.seed, "1");
  seed.label = std::exchange(seed.key, "seeds");
  const Tree tree = Tree::of_children(Tree::Shape::map, "",
                                      {Tree::of_children(Tree::Shape::map, "algorithms", {algorithm}, where),
                                       setting(file, "budget", request.budget, "1000 * n"), seed},
                                      where);
  Study study = plan_study({.file = request.file,
                            .text = std::move(file.text),
                            .command = "solve",
                            .problems = {std::move(file.problem)},
                            .inputs = file.inputs,
                            .registry = file.registry},
                           tree);
  if (study.runs.size() > 1)
    throw InputError({request.file}, "solve makes one run; for sweeps or several seeds, use 'sonde run'");
  return study;
}

/// One of the files that a parameter file asks for; closed if it has no name.
std::ofstream open_output(const std::string& path) {
  std::ofstream file;
  if (!path.empty()) file.open(path);
  if (!path.empty() && !file) throw InputError({path}, "cannot write it: " + std::generic_category().message(errno));
  return file;
}

/// Shows each new answer as it comes, and keeps the files up to date.
class Commentary {
 public:
  explicit Commentary(const Problem& problem)
      : settings_(problem.settings ? *problem.settings : SolveSettings{}),
        history_(open_output(settings_.history_file)),
        maximizes_(problem.maximize) {}

  void operator()(const Evaluation& evaluation) {
    if (history_.is_open())
      history_ << fmt::format("{} {}", fmt::join(evaluation.x, " "), evaluation.reply.text) << std::endl;
  }

  void operator()(const TraceRow& answer, std::span<const double> x, std::string_view step) {
    if (step == "confirmation" || std::isinf(answer.violation)) return;
    if (!std::exchange(has_header_, true))
      std::cerr << fmt::format("{:>10}  {:>16}  {:>10}  step\n", "evaluation", "objective", "violation");
    std::cerr << fmt::format("{:>10}  {:>16.10g}  {:>10.3g}  {}\n", answer.evaluation,
                             maximizes_ ? 0 - answer.value : answer.value, answer.violation, step);
    if (answer.violation == 0 && !settings_.solution_file.empty())
      open_output(settings_.solution_file) << fmt::format("{}\n", fmt::join(x, " "));
  }

 private:
  SolveSettings settings_;
  std::ofstream history_;
  bool maximizes_;
  bool has_header_ = false;
};

void print_answer(const Problem& problem, const RunResult& result, std::uint64_t seed) {
  for (const std::string& note : result.notes) std::cerr << "note: " << note << '\n';
  const TraceRow answer = result.trace.empty() ? TraceRow{.violation = infinity} : result.trace.back();
  std::cout << fmt::format("stop: {}\nevaluations: {}\nseed: {}\nfeasible: {}\n", result.stop, result.evaluations, seed,
                           answer.violation == 0);
  if (std::isfinite(answer.violation)) {
    if (answer.violation > 0) std::cout << fmt::format("violation: {}\n", answer.violation);
    std::cout << fmt::format("objective: {}\n", result.objective_of(answer));
  } else if (result.trace.size() > 1) {
    std::cerr << "the answer had a value only by the noise's doing\n";
  } else {
    std::cerr << "no point has a value, so there is no best one\n";
    return;
  }
  std::cout << "x:\n";
  for (std::size_t i = 0; i < result.x.size(); ++i)
    std::cout << fmt::format("  {}: {}\n", problem.variables.names()[i], result.x[i]);
}

}  // namespace

Exit solve(const SolveRequest& request, const Registry& registry) {
  const Study study = study_of(request, registry);
  const Problem& problem = study.problems.front();
  print_warnings(study);
  std::atomic<bool>& interrupt = catch_interrupts();
  RunResult result{.status = RunStatus::interrupted, .stop = "interrupted"};
  with_store(results_directory(request.out, request.file), study, [&](StoreWriter& store) {
    Commentary commentary(problem);
    // It always runs, since a replay from the journal is free and shows the way again.
    const Backlog backlog = store.begin(study, Platform::current(), {0});
    const auto keep = [&](const PlannedRun& /*run*/, const RunResult& ended) { result = ended; };
    Runner(study, store, backlog.pending, {1, &interrupt, keep, std::ref(commentary), std::ref(commentary)}).run();
  });
  if (result.status == RunStatus::failed) std::cerr << "sonde: " << result.error << '\n';
  if (result.status == RunStatus::interrupted) std::cerr << "interrupted; the same command carries on\n";
  print_answer(problem, result, study.seeds.front());
  return result.status == RunStatus::done ? Exit::done : Exit::incomplete;
}

}  // namespace sonde::cli
