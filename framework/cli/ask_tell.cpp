// `ask` replays the runs from the journal until they need an answer that it lacks, and `tell` adds answers to it.

#include <fmt/core.h>

#include <iostream>
#include <thread>
#include <unordered_set>

#include "framework/cli/evaluating.hpp"
#include "framework/cli/single_run.hpp"
#include "framework/core/base/text_file.hpp"
#include "framework/core/base/words.hpp"
#include "framework/core/problem/point_labels.hpp"
#include "framework/report/drawing/csv_writer.hpp"
#include "framework/study/runner.hpp"

namespace sonde::cli {
namespace {

constexpr std::size_t largest_answer_file = std::size_t{1} << 30U;

std::size_t problem_to_answer(const Study& study, const std::string& name) {
  std::vector<std::string> names;
  std::size_t chosen = unlimited;
  for (std::size_t p = 0; p < study.problems.size(); ++p) {
    if (!study.problems[p].simulation) continue;
    names.push_back(study.problems[p].id);
    if (name.empty() || name == names.back()) chosen = p;
  }
  if (names.empty())
    throw InputError({study.file},
                     "sonde computes this problem itself; to answer one by hand, give it `outputs` and no `objective`");
  if (chosen == unlimited) throw InputError("--problem: " + unknown_name("problem", name, names));
  if (name.empty() && names.size() > 1)
    throw InputError({study.file}, "a table has the points of one problem; add --problem with " + alternatives(names));
  return chosen;
}

/// A scheduler's jobs may all tell at once, so each waits its turn for a while.
std::unique_ptr<StoreWriter> open_in_turn(const std::filesystem::path& directory) {
  constexpr double seconds_of_patience = 60;
  for (const Stopwatch waited;; std::this_thread::sleep_for(std::chrono::milliseconds(10))) {
    try {
      return std::make_unique<StoreWriter>(directory);
    } catch (const DirectoryBusy&) {
      if (waited.seconds() > seconds_of_patience) throw;
    }
  }
}

void print_questions(const Problem& problem, const std::vector<Question>& questions) {
  const PointLabels labels(problem.variables);
  CsvWriter csv(std::cout);
  csv.cells("id");
  for (const std::string& name : problem.variables.names()) csv.cells(name);
  csv.end_row();
  for (const Question& question : questions) {
    csv.cells(question.id);
    for (std::size_t i = 0; i < question.x.size(); ++i) csv.cells(labels.value_text(i, question.x[i]));
    csv.end_row();
  }
}

std::string progress_of(const RunResult& result, bool is_analysis) {
  std::string text = counted(result.evaluations, "answer") + " used";
  if (is_analysis || result.trace.empty() || !std::isfinite(result.trace.back().value)) return text;
  return fmt::format("{}, and the best value is {}{}", text, result.objective_of(result.trace.back()),
                     result.trace.back().violation > 0 ? ", which is infeasible" : "");
}

}  // namespace

Exit ask(const AskRequest& request, const Registry& registry) {
  const Study study = study_or_single_run(request, registry);
  const std::size_t chosen = problem_to_answer(study, request.problem);
  const Problem& problem = study.problems[chosen];
  if (problem.stop.seconds)
    throw InputError({study.file}, "a limit on the time has no meaning between ask and tell; remove it");
  if (std::ranges::count(problem.variables.names(), "id") + std::ranges::count(problem.output_names, "id") > 0)
    throw InputError({study.file}, "the column 'id' names each point, so no variable or output may have that name");
  print_warnings(study);
  const std::unique_ptr<StoreWriter> store = open_in_turn(results_directory(request.out, request.file));
  if (store->journal().contents_for(problem).stale > 0) describe_journal(store->journal(), problem);
  Backlog backlog = store->begin(study, Platform::current());
  std::erase_if(backlog.pending, [&](const PendingRun& run) { return run.plan->problem != chosen; });

  std::vector<Question> questions;
  std::unordered_set<Digest, Digest::Hash> asked;
  Exit exit = Exit::done;
  RunnerOptions options;
  options.on_question = [&](const Digest& key, const Vector& x) {
    if (asked.insert(key).second) questions.push_back({key, x});
  };
  options.on_ended = [&](const PlannedRun& run, const RunResult& result) {
    const bool has_failed = result.status == RunStatus::failed;
    if (has_failed) exit = Exit::incomplete;
    std::cerr << fmt::format(
        "{}: {}\n", study.name_of(run),
        has_failed ? "failed: " + result.error : progress_of(result, study.algorithms[run.algorithm].is_analysis));
    if (result.status == RunStatus::done) print_notes(result);
    if (study.runs.size() == 1 && !study.algorithms[0].is_analysis)
      tell_of_better_answer(store->journal(), problem, result);
  };
  Runner(study, *store, backlog.pending, options).run();
  store->questions().record(problem, questions);
  print_questions(problem, questions);
  if (questions.empty() && exit == Exit::done)
    std::cerr << fmt::format("no point is needed any more; 'sonde {}' now gives the result without a call\n",
                             study.command);
  return exit;
}

Exit tell(const AskRequest& request, const Registry& registry) {
  const Study study = study_or_single_run(request, registry);
  const Problem& problem = study.problems[problem_to_answer(study, request.problem)];
  const std::filesystem::path directory = results_directory(request.out, request.file);
  if (!exists(store_file(directory)))
    throw InputError({directory}, "nothing has been asked there; give the same --out as to 'sonde ask'");
  std::optional<DecimalMark> decimal;
  if (!request.decimal.empty()) decimal = request.decimal == "comma" ? DecimalMark::comma : DecimalMark::point;
  Questions::Tally tally;
  try {
    std::vector<ToldAnswer> answers;
    for (const std::string& file : request.answers) {
      const std::string text = read_text_file(file == "-" ? "/dev/stdin" : file, largest_answer_file);
      std::ranges::move(parse_answers(text, file == "-" ? "standard input" : file, decimal, problem),
                        std::back_inserter(answers));
    }
    tally = open_in_turn(directory)->questions().answer(problem, answers);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}. No row was taken, and the journal is as it was", error.what()));
  }
  std::cerr << fmt::format("took {}", counted(tally.added, "answer"));
  if (tally.failed > 0) std::cerr << fmt::format(", {} of them failed", tally.failed);
  if (tally.known > 0) std::cerr << fmt::format("; {} told before", tally.known);
  if (tally.open > 0)
    std::cerr << fmt::format(
        "; {} without a number or with an open status, to be asked again (write 'failed' for a failure)",
        counted(tally.open, "row"));
  std::cerr << '\n';
  return Exit::done;
}

}  // namespace sonde::cli
