#include "framework/core/run/run.hpp"

#include <optional>

#include <sonde/step/step_list.hpp>

#include "framework/core/base/stopwatch.hpp"
#include "framework/core/plan/plan.hpp"
#include "framework/core/run/gate.hpp"
#include "framework/core/run/run_state.hpp"

namespace sonde {
namespace {

// These two return why the run stopped.

std::string repeat_passes(Gate& gate, StepList& steps) {
  const auto most_passes = gate.problem().stop.passes;
  std::size_t passes_left = most_passes ? to_count(*most_passes) : unlimited;
  const Outcome outcome = steps.repeat(gate, unlimited, &passes_left);
  gate.end_if_due();
  if (gate.budget_left() == 0) return "budget";
  if (outcome.is_finished()) return std::string(outcome.reason());
  return passes_left == 0 ? "passes" : "stalled";
}

std::string make_one_pass(Gate& gate, StepList& steps) {
  steps.pass(gate);
  return "finished";
}

bool needs_incumbent(const Plan& plan) {
  bool needs = false;
  for_each_step(plan.steps, [&](const StepPlan& step) {
    needs = needs || step.type->kind == StepKind::solver || step.type->changes_variables;
  });
  return needs;
}

std::string drive(Gate& gate, const Plan& plan, const Random& random, Findings& findings) {
  const bool analysis = findings.of_analysis();
  require_objective(gate.problem(), plan, analysis);
  RunState state(plan, gate, random, findings);
  StepList steps(plan.steps, state);
  try {
    gate.take_earlier_results();
    if (const bool needs_start = needs_incumbent(plan) || (!analysis && gate.problem().evaluates_start); needs_start) {
      gate.evaluate_starts();
    } else {
      gate.stand_at_start();
    }
    if (gate.variables().size() == 0) return "all_fixed";
    return analysis ? make_one_pass(gate, steps) : repeat_passes(gate, steps);
  } catch (const BudgetSpent&) {
    if (analysis) throw std::runtime_error("the budget ran out before the analysis was through");
    return "budget";  // This is the usual end: a step asked for more than was left.
  } catch (const Stopped& stopped) {
    return std::string(stopped.reason);
  }
}

RunResult execute(const Problem& problem, const Plan& plan, const RunOptions& options, Findings findings) {
  const Stopwatch stopwatch;
  RunResult result;
  std::optional<Gate> gate;
  try {
    gate.emplace(problem, plan, options,
                 Gate::Aims{!findings.of_analysis(), !findings.of_analysis() || needs_incumbent(plan)});
    result.stop = drive(*gate, plan, Random(options.seed).branch(problem.id), findings);
    gate->confirm_answer();
  } catch (const Interrupted&) {
    result.status = RunStatus::interrupted;
    result.stop = "interrupted";
  } catch (const std::exception& error) {
    result.fail(error.what());
  } catch (...) {
    result.fail("an exception of an unknown type");
  }
  findings.report(problem, result);
  result.seconds = stopwatch.seconds();
  if (gate) {
    gate->report(result);
    if (result.stop == "stalled" && result.credit.empty())
      result.notes.emplace_back("no step evaluated a point: each waited for a condition or an input");
    result.solver_seconds = result.seconds - gate->blackbox_seconds();
  }
  return result;
}

}  // namespace

void require_objective(const Problem& problem, const Plan& plan, bool is_analysis) {
  if (problem.has_objective || (is_analysis && !needs_incumbent(plan)) || plan.steps.empty()) return;
  throw InputError(plan.steps.front().where,
                   "the problem " + quote(problem.id) +
                       " has no objective to optimize; give it one, or only `analyses` without solvers");
}

RunResult optimize(const Problem& problem, const Plan& plan, const RunOptions& options) {
  return execute(problem, plan, options, Findings(plan, false));
}

RunResult analyze(const Problem& problem, const Plan& plan, const RunOptions& options) {
  return execute(problem, plan, options, Findings(plan, true));
}

}  // namespace sonde
