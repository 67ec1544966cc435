#include <fmt/format.h>

#include <iostream>

#include "sonde/cli/commands.hpp"
#include "sonde/cli/evaluating.hpp"
#include "sonde/core/words.hpp"
#include "sonde/study/slurm.hpp"
#include "sonde/study/submission.hpp"

namespace sonde::cli {
namespace {

/// What earlier calls have paid for must be in the results before it can be told what is missing.
void settle_earlier_submissions(const std::filesystem::path& directory) {
  for (const Submission& earlier : Submission::open_in(directory)) {
    if (const std::vector<std::string> jobs = slurm::unfinished(earlier.jobs()); !jobs.empty()) {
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

}  // namespace

Exit submit(const SubmitRequest& request, const Registry& registry) {
  const Study study = load_study(request.study, registry);
  print_warnings(study);
  const std::filesystem::path directory = results_directory(request.out, request.study);
  settle_earlier_submissions(directory);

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
  const Submission sent =
      Submission::send(directory, {std::filesystem::read_symlink("/proc/self/exe"), request.study, shards, request.jobs,
                                   request.sbatch_options, std::move(stored)});
  std::cerr << fmt::format("{}: sent {} in {}, and their merge into {}; the logs are in {}\n", study.file,
                           counted(missing, "run"), counted(shards, "shard"), directory.string(),
                           sent.folder().string());
  std::cout << fmt::format("{}\n", fmt::join(sent.jobs(), " "));
  return Exit::done;
}

}  // namespace sonde::cli
