#pragma once

#include <mutex>
#include <set>

#include "framework/study/file/platform.hpp"
#include "framework/study/file/study.hpp"
#include "framework/study/store/directory_lock.hpp"
#include "framework/study/store/questions.hpp"
#include "framework/study/store/store_format.hpp"
#include "framework/study/store/store_journal.hpp"

namespace sonde {

/// A run that the store lacks, or whose robustness it lacks, and the id under which it will be kept.
struct PendingRun {
  const PlannedRun* plan;
  std::size_t id;
  std::optional<Vector> stored_answer;  ///< It is there if the run itself is done, and only its robustness is not.
};

/// What is left to do of a study, and how many of its runs the store has already.
struct Backlog {
  std::vector<PendingRun> pending;  ///< Runs that differ in their label alone are here once.
  std::size_t reused = 0;
  std::size_t reused_from_other_builds = 0;
};

/// Writes to a results directory, from any thread. Each run is one transaction, so no end of the process harms those
/// before it. Failures to write throw a StoreError.
class StoreWriter {
 public:
  /// Locks the directory and opens its store. Throws an InputError for a damaged one. A wait for another program ends
  /// once `interrupt` is true.
  explicit StoreWriter(const std::filesystem::path& directory, const std::atomic<bool>* interrupt = nullptr);
  StoreWriter(const StoreWriter&) = delete;
  StoreWriter& operator=(const StoreWriter&) = delete;
  ~StoreWriter();

  /// Makes this the study that reports show, and finds what is left to do: the runs that are missing or failed, those
  /// that lack a history that is now wanted, and those of the algorithms in `redo`. The study must outlive the writer.
  Backlog begin(const Study& study, const Platform& platform, const std::set<std::size_t>& redo = {});

  /// Adds rows to a run's history. If the run itself is never added, they are dropped when the next study begins.
  void add_history(const PendingRun& run, const std::vector<HistoryRow>& rows);
  void add_run(const PendingRun& run, const RunResult& result);
  void add_robustness(const PendingRun& run, const std::vector<Robustness>& measured);

  StoreJournal& journal() { return journal_; }
  Questions questions() { return {database_, mutex_, journal_}; }
  bool is_on_network_disk() const { return on_network_; }

 private:
  void record_study(const Platform& platform);

  /// Gives the runs and answers that the first release stored their present keys. They are taken to belong to the files
  /// as they are when a later sonde first meets them, and never to others.
  void adopt_former_results();

  /// Fills the table `planned`, in which each run gets the id of a stored run with its key, or else a new one.
  Backlog record_plan(const Platform& platform, const std::set<std::size_t>& redo);

  DirectoryLock lock_;
  std::mutex mutex_;
  Database database_;
  StoreJournal journal_;
  bool on_network_;
  const Study* study_ = nullptr;
  std::size_t study_id_ = 0;
};

}  // namespace sonde
