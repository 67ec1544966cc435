#pragma once

#include <atomic>
#include <functional>

#include "framework/study/effort.hpp"
#include "framework/study/store/store_writer.hpp"

namespace sonde {

/// How far a runner has come.
struct Progress {
  std::size_t runs = 0;
  std::size_t ended = 0;  ///< These runs are stored, as done or as failed.
  std::size_t failed = 0;
  double share = 0;  ///< This share of the expected work is done, runs in flight included.
};

struct RunnerOptions {
  std::size_t jobs = 1;

  /// Set it to end the runs in flight, which are then not stored. The runner sets it when the store fails.
  std::atomic<bool>* interrupt = nullptr;

  /// The thread that did a run calls this, once the run is stored or has been interrupted.
  std::function<void(const PlannedRun&, const RunResult&)> on_ended;
  std::function<void(const Evaluation&)> on_evaluation;
  AnswerObserver on_answer;
  QuestionObserver on_question;
};

/// Does the pending runs of a study in parallel, the longest first. Their results depend on neither order nor jobs.
class Runner {
 public:
  Runner(const Study& study, StoreWriter& store, const std::vector<PendingRun>& pending, RunnerOptions options);

  /// Does the runs. Throws a StoreError if a result could not be written.
  void run();

  /// Tells how far run() has come. Another thread may call it meanwhile.
  Progress progress() const;

  /// The number of cores that this process may use.
  static std::size_t default_jobs();

 private:
  struct Task : Effort {
    PendingRun run;
  };

  void work_through_tasks();
  void execute(const Task& task);

  /// Measures and stores the robustness of a run's answer. The run is stored by then, so whatever cuts this short costs
  /// only the measures.
  void add_robustness(const PendingRun& run, const RunOptions& options, RunResult& result);

  const Study& study_;
  StoreWriter& store_;
  RunnerOptions options_;
  std::atomic<bool> own_interrupt_ = false;
  std::vector<Task> tasks_;
  double expected_seconds_ = 0;
  std::atomic<double> accounted_seconds_ = 0;
  std::atomic<std::size_t> next_task_ = 0;
  std::atomic<std::size_t> ended_ = 0;
  std::atomic<std::size_t> failed_ = 0;
};

}  // namespace sonde
