#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include <sonde/core/point.hpp>
#include <sonde/core/problem.hpp>

#include "framework/core/problem/simulator.hpp"

namespace sonde {

class Journal;
struct Plan;

/// One charged evaluation, as an observer sees it.
struct Evaluation {
  std::size_t number;
  std::string_view step;  ///< Who proposed it, or "start" or "confirmation".
  bool failed;
  std::string_view cause;  ///< Why it has no finite objective.
  const Reply& reply;      ///< As the blackbox gave it.
  const Assessment& assessment;
  std::span<const double> x;
};

/// The run's answer from one evaluation on.
struct TraceRow {
  std::size_t evaluation = 0;
  double value = infinity;
  double violation = 0;
  std::size_t author = 0;  ///< In a run's result, the place from 1 in `credit` of the step that chose it; 0 for none.
};

/// Gets each new answer, and the step that chose it, or "start" or "confirmation".
using AnswerObserver = std::function<void(const TraceRow&, std::span<const double> x, std::string_view step)>;

/// The budget of an analysis that has none.
inline constexpr std::size_t no_budget = std::size_t{1} << 53U;

struct RunOptions {
  std::size_t budget = 1;
  std::uint64_t seed = 1;
  const std::atomic<bool>* interrupt = nullptr;  ///< Once true, the run ends before its next evaluation or pass.
  std::function<void(const Evaluation&)> observer;
  Journal* journal = nullptr;
  AnswerObserver on_answer;
};

/// What one step of the pipeline spent and gained.
struct Credit {
  std::string step;
  std::size_t occurrence = 1;
  std::size_t evaluations = 0;
  std::size_t improvements = 0;
  double gain = 0;  ///< The decrease of the best feasible value.
};

enum class RunStatus { done, failed, interrupted };

struct RunResult {
  RunStatus status = RunStatus::done;
  std::string stop;  ///< "budget", "stalled", "error", a stop rule, or the reason that the pipeline gave for finishing.
  std::string error;  ///< Why it failed.
  std::size_t evaluations = 0;
  bool maximized = false;       ///< The trace then holds the negatives of the objective, which were minimized.
  Vector x;                     ///< The answer, whose value is in the last row of the trace.
  std::vector<TraceRow> trace;  ///< Evaluation 1 and each change of the answer.
  std::vector<Credit> credit;
  double seconds = 0;
  double solver_seconds = 0;       ///< Outside the blackbox.
  std::vector<std::string> notes;  ///< What steps skipped or warn of, each after its step's name.
  std::vector<Index> indices;      ///< Of an analysis.
  bool is_reusable = true;         ///< It is false if the problem changed during the run.

  /// A value of the trace, with the objective's own sign.
  double objective_of(const TraceRow& row) const { return maximized ? 0 - row.value : row.value; }

  void fail(std::string cause) {
    status = RunStatus::failed;
    stop = "error";
    error = std::move(cause);
  }
};

/// Evaluates the start, then makes passes until the budget is spent or the pipeline is finished or stalls.
/// An exception from a step or from the blackbox ends the run as failed, with what it had reached.
RunResult optimize(const Problem& problem, const Plan& plan, const RunOptions& options);

/// Makes one pass, and gives the indices that the analyzers report. It evaluates the start only for a solver's sake.
RunResult analyze(const Problem& problem, const Plan& plan, const RunOptions& options);

}  // namespace sonde
