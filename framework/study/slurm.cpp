#include "sonde/study/slurm.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "sonde/core/error.hpp"
#include "sonde/core/process.hpp"
#include "sonde/core/words.hpp"

namespace sonde::slurm {
namespace {

std::string output_of(const std::vector<std::string>& command) {
  constexpr double patience_seconds = 300;
  Process process(
      {.script = R"(exec "$@")", .arguments = command, .directory = ".", .tag = fmt::format("slurm{}", getpid())});
  process.close_input();
  std::string output;
  const auto keep = [&](std::string_view bytes) {
    output += bytes;
    return false;
  };
  const bool exited = process.wait(keep, patience_seconds, std::atomic<bool>()) == Process::Wait::exited;
  const std::optional<std::string> complaint = exited ? process.complaint() : "no answer in five minutes";
  if (!complaint) return output;
  std::string said = printable(process.errors());
  said.erase(said.find_last_not_of('\n') + 1);
  throw InputError(fmt::format("Slurm's {} failed ({}): {}", command.front(), *complaint, said));
}

}  // namespace

std::string submit(const std::vector<std::string>& options, const std::string& script) {
  std::vector<std::string> command{"sbatch", "--parsable"};
  command.insert(command.end(), options.begin(), options.end());
  command.push_back(script);
  const std::string output = output_of(command);
  // It prints "id" or "id;cluster", after whatever a site's plugins have to say.
  const std::vector<std::string_view> words = words_of(output);
  std::string job(words.empty() ? "" : words.back().substr(0, words.back().find(';')));
  if (job.empty() || job.find_first_not_of("0123456789") != std::string::npos)
    throw InputError("expected a job's id from Slurm's sbatch, but found " + quote(printable(output)));
  return job;
}

std::vector<std::string> unfinished(const std::vector<std::string>& jobs) {
  if (jobs.empty()) return {};
  // Asked by id, squeue fails for a job that Slurm has forgotten.
  const std::string output = output_of({"squeue", "--noheader", "--format=%F", fmt::format("--user={}", getuid())});
  const std::vector<std::string_view> queued = words_of(output);
  std::vector<std::string> left = jobs;
  std::erase_if(left, [&](const std::string& job) { return std::ranges::count(queued, job) == 0; });
  return left;
}

}  // namespace sonde::slurm
