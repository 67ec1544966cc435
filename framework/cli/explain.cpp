#include <fmt/core.h>
#include <unistd.h>

#include <iostream>

#include "framework/cli/commands.hpp"
#include "framework/cli/evaluating.hpp"
#include "framework/cli/single_run.hpp"
#include "framework/core/base/text_file.hpp"
#include "framework/explain/explanation_page.hpp"
#include "framework/explain/replay.hpp"

namespace sonde::cli {
namespace {

/// This finds the place of the name that an option gives. The option may be left out if the study has only one.
std::size_t place_named(const std::string& option, const std::string& given, const std::vector<std::string>& names,
                        const Study& study) {
  constexpr std::size_t most_examples = 3;
  if (given.empty() && names.size() == 1) return 0;
  if (given.empty()) {
    std::vector<std::string> examples = names;
    examples.resize(std::min(names.size(), most_examples));
    throw InputError({study.file}, fmt::format("the study has {} {}s, so choose one with --{}, such as {}",
                                               names.size(), option, option, alternatives(examples)));
  }
  const auto found = std::ranges::find(names, given);
  if (found == names.end()) throw InputError({study.file}, "--" + option + ": " + unknown_name(option, given, names));
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace

const PlannedRun& chosen_run(const Study& study, const ExplainRequest& request) {
  const auto names_of_all = [](const auto& items, const auto& name_of) {
    std::vector<std::string> names(items.size());
    std::ranges::transform(items, names.begin(), name_of);
    return names;
  };
  const std::size_t algorithm =
      place_named("algorithm", request.algorithm, names_of_all(study.algorithms, &Algorithm::label), study);
  const std::size_t problem =
      place_named("problem", request.problem, names_of_all(study.problems, &Problem::id), study);
  const auto seeds = names_of_all(study.seeds, [](std::uint64_t seed) { return std::to_string(seed); });
  const std::uint64_t seed = study.seeds[request.seed.empty() ? 0 : place_named("seed", request.seed, seeds, study)];
  return *std::ranges::find_if(study.runs, [&](const PlannedRun& run) {
    return run.algorithm == algorithm && run.problem == problem && run.seed == seed;
  });
}

Exit explain(const ExplainRequest& request, const Registry& registry) {
  const Study study = study_or_single_run({.file = request.study}, registry);
  const PlannedRun& run = chosen_run(study, request);
  std::filesystem::path directory = results_directory(request.out, request.study);
  if (is_regular_file(directory)) directory = directory_with_store(directory);
  require_no_other_file(request.page);
  Replayer replayer(study, run, directory);
  if (!replayer.is_stored())
    std::cerr << fmt::format("{} does not have this run, so it is made anew and compared with nothing\n",
                             directory.string());

  RunRecord record(study.algorithms[run.algorithm].plan, study.problems[run.problem], replayer.stored_evaluations());
  const RunResult result = replayer.replay(record, &catch_interrupts());
  if (result.status == RunStatus::interrupted) {
    std::cerr << "interrupted\n";
    return Exit::incomplete;
  }
  // The page comes first, since a reader of the events may close the pipe early.
  const std::filesystem::path page =
      request.page.empty() ? directory / explanation_file(study, run) : std::filesystem::path(request.page);
  std::error_code ignored;
  if (request.page.empty()) create_directories(directory, ignored);
  if (request.page.empty() && access(directory.c_str(), W_OK) != 0) {
    std::cerr << "you may not write to that directory, so no page is written; --page FILE puts it elsewhere\n";
  } else {
    write_text_file(page, explanation_page(study, run, record, result, replayer.is_stored()).html());
  }
  std::cout << record.events() << std::flush;
  if (exists(page, ignored)) std::cerr << "page: " << page.string() << '\n';
  return Exit::done;
}

}  // namespace sonde::cli
