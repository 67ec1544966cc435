#include "framework/study/runner.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <utility>

#include "framework/core/problem/simulator.hpp"
#include "framework/study/history_recorder.hpp"

namespace sonde {

Runner::Runner(const Study& study, StoreWriter& store, const std::vector<PendingRun>& pending, RunnerOptions options)
    : study_(study), store_(store), options_(std::move(options)) {
  if (options_.interrupt == nullptr) options_.interrupt = &own_interrupt_;
  for (const PendingRun& run : pending) {
    Effort effort = expected_effort(study, *run.plan);
    if (run.stored_answer) effort.evaluations = study.neighbourhoods.front().points;
    tasks_.push_back({effort, run});
    expected_seconds_ += tasks_.back().seconds();
  }
  std::ranges::stable_sort(tasks_, std::greater{}, &Task::seconds);
}

std::size_t Runner::default_jobs() { return static_cast<std::size_t>(tbb::info::default_concurrency()); }

void Runner::run() {
  const std::size_t workers = std::min(options_.jobs, tasks_.size());
  if (workers == 0) return;
  // TBB runs more workers than there are cores only if both the limit and the arena allow it.
  const tbb::global_control allowance(tbb::global_control::max_allowed_parallelism, workers);
  tbb::task_arena arena(static_cast<int>(workers));
  arena.execute([&] {
    tbb::task_group group;
    // Each worker draws from one queue, because the scheduler's own splitting would not keep the order.
    for (std::size_t i = 0; i < workers; ++i) group.run([this] { work_through_tasks(); });
    group.wait();
  });
}

void Runner::work_through_tasks() {
  try {
    for (std::size_t i = next_task_++; i < tasks_.size() && !*options_.interrupt; i = next_task_++) {
      tbb::this_task_arena::isolate([&] { execute(tasks_[i]); });
    }
  } catch (...) {
    *options_.interrupt = true;
    throw;
  }
}

void Runner::execute(const Task& task) {
  const PlannedRun& plan = *task.run.plan;
  // The workers share the counter of progress, so each touches it rarely.
  constexpr std::size_t updates_per_run = 100;
  const std::size_t stride = task.evaluations / updates_per_run + 1;
  std::size_t accounted = 0;
  const auto account_up_to = [&](std::size_t evaluations) {
    accounted_seconds_ += real(evaluations - std::exchange(accounted, evaluations)) * task.seconds_per_evaluation;
  };
  HistoryRecorder history(store_, task.run, study_.problems[plan.problem].has_objective);
  const auto observe = [&](const Evaluation& evaluation) {
    if (plan.records_history) history.add(evaluation);
    if (options_.on_evaluation) options_.on_evaluation(evaluation);
    if (evaluation.number - accounted >= stride && evaluation.number <= task.evaluations)
      account_up_to(evaluation.number);
  };

  const Algorithm& algorithm = study_.algorithms[plan.algorithm];
  RunOptions options{plan.budget, plan.seed, options_.interrupt, observe, &store_.journal(), options_.on_answer};
  options.on_question = options_.on_question;
  RunResult result;
  if (task.run.stored_answer) {
    result.x = *task.run.stored_answer;
  } else if (plan.imported) {
    result = *plan.imported;
    store_.add_run(task.run, result);
  } else {
    result = (algorithm.is_analysis ? analyze : optimize)(study_.problems[plan.problem], algorithm.plan, options);
    store_.journal().require_sound();
    if (result.status != RunStatus::interrupted) {
      history.flush();
      store_.add_run(task.run, result);
    }
  }
  if (result.status == RunStatus::done && !algorithm.is_analysis) add_robustness(task.run, options, result);
  if (result.status != RunStatus::interrupted) {
    account_up_to(task.evaluations);
    ++ended_;
  }
  if (result.status == RunStatus::failed) ++failed_;
  if (options_.on_ended) options_.on_ended(plan, result);
}

void Runner::add_robustness(const PendingRun& run, const RunOptions& options, RunResult& result) {
  if (study_.neighbourhoods.empty()) return;
  std::vector<Robustness> measured;
  try {
    for (const Neighbourhood& neighbourhood : study_.neighbourhoods) {
      std::ranges::copy(measure_robustness(study_.problems[run.plan->problem], result.x, neighbourhood, options),
                        std::back_inserter(measured));
    }
  } catch (const Interrupted&) {
    result.status = RunStatus::interrupted;
  } catch (const std::exception& error) {
    result.fail(std::string("measuring its robustness: ") + error.what());
  }
  store_.journal().require_sound();
  if (result.status == RunStatus::done) store_.add_robustness(run, measured);
}

Progress Runner::progress() const {
  return {tasks_.size(), ended_, failed_, ended_ == tasks_.size() ? 1 : accounted_seconds_ / expected_seconds_};
}

}  // namespace sonde
