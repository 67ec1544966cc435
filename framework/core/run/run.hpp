#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include <sonde/problem/problem.hpp>
#include <sonde/scope/point.hpp>

#include "framework/core/base/digest.hpp"
#include "framework/core/problem/simulator.hpp"

namespace sonde {

class Journal;
class StepObserver;
struct Plan;
struct StepPlan;

/// An observer sees each charged evaluation in this form.
struct Evaluation {
  std::size_t number;
  std::string_view step;  ///< It names the step that proposed the point, or is "start" or "confirmation".
  bool failed;
  std::string_view cause;  ///< It says why the point has no finite objective.
  const Reply& reply;      ///< It is as the blackbox gave it.
  const Assessment& assessment;
  std::span<const double> x;
  const StepPlan* proposer = nullptr;  ///< It is null for a start or a confirmation.
};

/// A row of the trace holds the run's answer from one evaluation on.
struct TraceRow {
  std::size_t evaluation = 0;
  double value = infinity;
  double violation = 0;

  /// In a run's result, this is the place in `credit`, from 1, of the step that proposed the answer. It is 0 if no step
  /// did.
  std::size_t author = 0;
  std::size_t round = 0;  ///< The answer was known after so many rounds. It is 0 if that is unknown.
};

/// This observer gets each new answer with the step that chose it, or "start" or "confirmation".
using AnswerObserver = std::function<void(const TraceRow&, std::span<const double> x, std::string_view step)>;

/// An analysis without a budget gets this one.
inline constexpr std::size_t no_budget = std::size_t{1} << 53U;

/// A replay takes every answer of a simulator from the journal, and never looks at the clock.
struct Replay {
  std::optional<std::size_t> evaluations_in_time;  ///< A limit on the time ended the first run after so many.
};

/// A replay fails with this error where the simulator would have to be called.
inline constexpr std::string_view unanswered_in_replay = "the journal has no answer for its next point";

/// This gets a point that the journal lacks, with the key under which its answer is to be filed.
using QuestionObserver = std::function<void(const Digest& key, const Vector& x)>;

struct RunOptions {
  std::size_t budget = 1;
  std::uint64_t seed = 1;
  const std::atomic<bool>* interrupt = nullptr;  ///< Once true, the run ends before its next evaluation or pass.
  std::function<void(const Evaluation&)> observer;
  Journal* journal = nullptr;
  AnswerObserver on_answer;
  StepObserver* step_observer = nullptr;
  std::optional<Replay> replay;

  /// With it, the simulator is never called. The run is interrupted once it has asked for all that it needs next.
  QuestionObserver on_question;
};

/// A step's credit is what it spent and gained.
struct Credit {
  std::string step;
  std::size_t occurrence = 1;
  std::size_t evaluations = 0;
  std::size_t improvements = 0;
  double gain = 0;   ///< The gain is the decrease of the best feasible value.
  std::string path;  ///< A store adds the step's place in its pipeline.
};

enum class RunStatus { done, failed, interrupted };

struct RunResult {
  RunStatus status = RunStatus::done;

  /// The stop is "budget", "stalled", "error", a stop rule, or the reason that the pipeline gave for finishing.
  std::string stop;
  std::string error;  ///< It says why the run failed.
  std::size_t evaluations = 0;
  bool maximized = false;       ///< If so, the trace holds the negatives of the objective, which were minimized.
  Vector x;                     ///< This is the answer, whose value is in the last row of the trace.
  std::vector<TraceRow> trace;  ///< It has evaluation 1 and each change of the answer.
  std::vector<Credit> credit;
  double seconds = 0;
  double solver_seconds = 0;       ///< These were spent outside the blackbox.
  std::vector<std::string> notes;  ///< They say what steps skipped or warn of, each after its step's name.
  std::vector<Index> indices;      ///< Only an analysis has indices.
  bool is_reusable = true;         ///< It is false if the problem changed during the run.
  std::vector<Index> convergence;  ///< These are indices from parts of the samples.
  std::size_t rounds = 0;          ///< A round evaluates up to as many points as the problem has slots.

  /// This gives a value of the trace with the objective's own sign.
  double objective_of(const TraceRow& row) const { return maximized ? 0 - row.value : row.value; }

  void fail(std::string cause) {
    status = RunStatus::failed;
    stop = "error";
    error = std::move(cause);
  }
};

/// This throws an InputError if the plan would optimize a problem that has only responses.
void require_objective(const Problem& problem, const Plan& plan, bool is_analysis);

/// An optimization evaluates the start, then makes passes until the budget is spent or the pipeline is finished or
/// stalls. An exception from a step or from the blackbox ends the run as failed, with what it had reached.
RunResult optimize(const Problem& problem, const Plan& plan, const RunOptions& options);

/// An analysis makes one pass, and gives the indices that the analyzers report. It evaluates the start only for a
/// solver's sake.
RunResult analyze(const Problem& problem, const Plan& plan, const RunOptions& options);

}  // namespace sonde
