#include <sonde/step/step_list.hpp>

#include "framework/core/run/idle_limits.hpp"
#include "framework/core/run/running_step.hpp"

namespace sonde {

struct StepList::Parked {
  std::vector<RunningStep> steps;
  std::map<std::size_t, std::vector<Published>> values;  ///< They are indexed by step id.
};

StepList::StepList(const std::vector<StepPlan>& plans, RunState& run) : plans_(plans), run_(run) {}
StepList::StepList(StepList&& other) noexcept = default;
StepList::~StepList() = default;

std::vector<RunningStep>& StepList::started() {
  if (steps_.empty()) {
    steps_.reserve(plans_.size());
    for (const StepPlan& plan : plans_) steps_.emplace_back(plan, run_);
  }
  return steps_;
}

void StepList::reset() { steps_.clear(); }

void StepList::switch_to(std::size_t key) {
  if (key == key_) return;
  auto state = parked_.extract(key);
  std::unique_ptr<Parked> parked = state ? std::move(state.mapped()) : std::make_unique<Parked>();
  swap_with(*parked);
  if (!parked->steps.empty()) parked_[key_] = std::move(parked);
  key_ = key;
}

void StepList::swap_with(Parked& parked) {
  steps_.swap(parked.steps);
  for_each_step(plans_, [&](const StepPlan& step) { run_.swap_values(step, parked.values[step.id]); });
}

void StepList::forget(std::size_t key) {
  if (key == key_) reset();
  parked_.erase(key);
}

Outcome StepList::pass(Scope& scope) {
  const std::size_t before = scope.incumbent().number();
  for (RunningStep& step : started()) step.call(scope);
  return outcome_since(before, scope);
}

Outcome StepList::first_success(Scope& scope) {
  const std::size_t before = scope.incumbent().number();
  for (RunningStep& step : started()) {
    const std::size_t incumbent = scope.incumbent().number();
    const Outcome outcome = step.call(scope);
    const bool improved = outcome.is_improved() || (outcome.is_finished() && scope.incumbent().number() != incumbent);
    if (improved && !step.is_provider()) break;
  }
  return outcome_since(before, scope);
}

Outcome StepList::repeat(Scope& scope, std::size_t evaluations, std::size_t* passes_left) {
  const std::size_t before = scope.incumbent().number();
  const std::size_t first = scope.evaluations();
  std::size_t idle = 0;
  while (scope.budget_left() > 0 && scope.evaluations() - first < evaluations && idle < idle_passes_of_one_loop) {
    if (passes_left != nullptr && *passes_left == 0) break;
    if (passes_left != nullptr) --*passes_left;
    run_.gate().end_if_due();
    const std::size_t charged = scope.evaluations();
    const double violation = scope.incumbent().hard_violation();
    if (pass(scope).is_finished() || run_.count_pass(scope) >= idle_passes_of_all_loops) break;
    // The way into the known constraints costs no evaluation, and may be long.
    const bool nears_constraints = run_.gate().problem().simulation && scope.incumbent().hard_violation() < violation;
    idle = scope.evaluations() == charged && !nears_constraints ? idle + 1 : 0;
  }
  return outcome_since(before, scope);
}

void StepList::solve(Scope& scope) {
  try {
    repeat(scope);
  } catch (const BudgetSpent& spent) {
    if (spent.owner != &scope) throw;
  }
  reset();
}

Outcome StepList::status(const Scope& scope) const {
  Outcome of_list = Outcome::unchanged();
  for (const RunningStep& step : steps_) {
    if (step.is_provider()) continue;
    Outcome own = step.status(scope);
    if (!own.is_finished()) return own;
    // A solver's reason says more than that of a `once` beside it, and if it can wake, so can the list.
    if (!of_list.is_finished() || of_list.is_finished_for_good() || !own.is_finished_for_good()) of_list = own;
  }
  return of_list;
}

std::size_t StepList::size() const { return plans_.size(); }

Outcome StepList::call(std::size_t place, Scope& scope) { return started().at(place).call(scope); }

Outcome StepList::status(std::size_t place, const Scope& scope) { return started().at(place).status(scope); }

Outcome StepList::outcome_since(std::size_t incumbent, const Scope& scope) const {
  const Outcome now = status(scope);
  return now.is_finished() || scope.incumbent().number() == incumbent ? now : Outcome::improved();
}

std::size_t StepList::history_needed(std::size_t dimension) const {
  return sonde::history_needed(plans_, {.n = real(dimension),
                                        .budget = real(run_.gate().most_points()),
                                        .constraints = real(run_.gate().problem().constraints)});
}

}  // namespace sonde
