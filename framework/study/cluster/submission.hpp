#pragma once

#include <atomic>
#include <filesystem>

#include "framework/study/cluster/shard.hpp"

namespace sonde {

/// What one `sonde submit` has sent to Slurm. It is a numbered folder in <results>/slurm, with the scripts, their logs
/// and a store for each shard.
class Submission {
 public:
  struct Request {
    std::string program;  ///< The path of sonde on the cluster's nodes.
    std::string study;
    std::size_t shards = 1;
    std::size_t jobs = 1;              ///< The cores of each shard.
    std::vector<std::string> options;  ///< For sbatch.
    RunKeys stored;                    ///< The runs to leave out.
    std::size_t max_running = 0;       ///< The most tasks that run at once; 0 for no limit.
  };

  /// Those whose shards have not been merged into the results yet.
  static std::vector<Submission> open_in(const std::filesystem::path& results);

  /// Sends a job array, and a merge that waits for it however it ends. Each shard gets the results' journal.
  static Submission send(const std::filesystem::path& results, const Request& request,
                         const std::atomic<bool>& interrupt);

  const std::filesystem::path& folder() const { return folder_; }

  /// The jobs of the array and of the merge, as far as Slurm took them.
  std::vector<std::string> jobs() const;

  /// Adds its shards to the results, as its merge job would have.
  void merge() const;

 private:
  explicit Submission(std::filesystem::path folder) : folder_(std::move(folder)) {}

  std::filesystem::path results() const { return folder_.parent_path().parent_path(); }
  void prepare(const Request& request) const;
  std::string submit(const std::string& script, const std::vector<std::string>& options,
                     const std::atomic<bool>& interrupt) const;

  std::filesystem::path folder_;
};

/// The file that `run --except` takes: a run's key on each line.
RunKeys read_run_keys(const std::filesystem::path& path);

}  // namespace sonde
