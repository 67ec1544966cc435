#include <fmt/format.h>

#include <iostream>

#include "framework/cli/commands.hpp"
#include "framework/cli/evaluating.hpp"
#include "framework/core/base/words.hpp"
#include "framework/study/cluster/slurm.hpp"
#include "framework/study/cluster/submission.hpp"

namespace sonde::cli {
namespace {

/// Merges the shards of earlier submissions, whose runs must be in the store before sonde can tell which are missing.
/// Throws an InputError while any of their jobs is still running.
void settle_earlier_submissions(const std::filesystem::path& directory, const std::atomic<bool>& interrupt) {
  for (const Submission& earlier : Submission::unmerged_in(directory)) {
    if (const std::vector<std::string> jobs = slurm::unfinished(earlier.jobs(), interrupt); !jobs.empty()) {
      throw InputError({directory},
                       fmt::format("Slurm is still at work on this study: wait, or 'scancel {}' and call again",
                                   fmt::join(jobs, " ")));
    }
    std::cerr << fmt::format("merging {}, whose own merge did not finish\n", earlier.folder().string());
    try {
      earlier.merge();
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}. Remove that shard's folder to have its runs sent again", error.what()));
    }
  }
}

/// Removes a user's --array, since sonde chooses the array's tasks and the merge must not be an array. Only its limit
/// after the % is kept.
SubmitRequest without_array_option(SubmitRequest request) {
  std::vector<std::string>& options = request.sbatch_options;
  const auto array = std::ranges::find_if(
      options, [](const std::string& option) { return option.starts_with("--array") || option.starts_with("-a"); });
  if (array == options.end()) return request;
  const auto value = (*array == "-a" || *array == "--array") && array + 1 != options.end() ? array + 1 : array;
  const double limit = parse_real(value->substr(value->find('%') + 1)).value_or(0);
  if (request.max_running == 0 && value->find('%') != std::string::npos && at_least(1).whole_numbers().contains(limit))
    request.max_running = to_count(limit);
  std::cerr << "warning: --shards sets the array's tasks, and --max-running how many run at once\n";
  options.erase(array, value + 1);
  return without_array_option(std::move(request));
}

Exit submit_array(const SubmitRequest& request, const Registry& registry) {
  const Study study = load_study(request.study, registry);
  print_warnings(study);
  const std::filesystem::path directory = results_directory(request.out, request.study);
  const std::atomic<bool>& interrupt = catch_interrupts();
  settle_earlier_submissions(directory, interrupt);

  RunKeys stored;
  for (const PlannedRun& run : study.runs) stored.insert(run.key);
  std::size_t missing = 0;
  with_store(directory, study, [&](StoreWriter& store) {
    for (const PendingRun& run : store.begin(study, Platform::current()).pending)
      missing += stored.erase(run.plan->key);
  });
  if (missing == 0) {
    std::cerr << fmt::format("{}: nothing is missing, so nothing was sent\n", study.file);
    return report(directory, false);
  }
  const std::size_t shards = std::min(request.shards, missing);
  const Submission sent = Submission::send(
      directory,
      {request.program.empty() ? std::filesystem::read_symlink("/proc/self/exe").string() : request.program,
       request.study, shards, request.jobs, request.sbatch_options, std::move(stored), request.max_running},
      interrupt);
  std::cerr << fmt::format("{}: sent {} in {}, and their merge into {}; the logs are in {}\n", study.file,
                           counted(missing, "run"), counted(shards, "shard"), directory.string(),
                           sent.folder().string());
  std::vector<std::string> ids = sent.jobs();
  std::ranges::transform(ids, ids.begin(), slurm::id_of);
  std::cout << fmt::format("{}\n", fmt::join(ids, " "));
  return Exit::done;
}

}  // namespace

Exit submit(const SubmitRequest& request, const Registry& registry) {
  return submit_array(without_array_option(request), registry);
}

}  // namespace sonde::cli
