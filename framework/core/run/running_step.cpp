#include "framework/core/run/running_step.hpp"

#include <fmt/core.h>

#include <sonde/step/context.hpp>
#include <sonde/step/declined.hpp>

namespace sonde {
namespace {

bool can_do_without(const StepType& type, const Source& source) {
  if (source.number) return source.number->at_first.has_value();
  return std::ranges::any_of(type.reads,
                             [&](const Input& input) { return input.is_hint && input.kind == source.kind; });
}

/// This scope counts a step's proposals, and measures how far they reach from the incumbent at the start of its call.
class MeasuringScope final : public NestedScope {
 public:
  explicit MeasuringScope(Scope& parent) : NestedScope(parent), centre_(parent.incumbent()) {}

  void submit(std::span<Proposal> proposals) override {
    proposals_ += proposals.size();
    parent().submit(proposals);
    for (const Proposal& proposal : proposals) {
      if (proposal.result.number() > 0) reach_ = std::max(reach_, distance_to(proposal.result.x()));
    }
  }

  std::size_t proposals() const { return proposals_; }
  double reach() const { return reach_; }

 private:
  double distance_to(const Vector& x) const {
    const Vector& centre = centre_.x();
    const Vector& scale = variables().scale();
    double distance = 0;
    for (std::size_t i = 0; i < centre.size(); ++i) {
      // The test spares most of the divisions.
      if (const double apart = std::abs(x[i] - centre[i]); apart > distance * scale[i]) distance = apart / scale[i];
    }
    return distance;
  }

  Point centre_;
  std::size_t proposals_ = 0;
  double reach_ = 0;
};

bool is_silent_plugin_analyzer(const StepPlan& step, const Findings& findings) {
  return findings.of_analysis() && !step.type->plugin.empty() && !findings.has_indices_of(step) &&
         step.type->publishes_a(Sensitivity::kind);
}

}  // namespace

RunningStep::RunningStep(const StepPlan& plan, RunState& run)
    : plan_(plan),
      run_(run),
      random_(run.start(plan)),
      step_(plan.type->make()),
      lists_(plan.arguments.size()),
      may_lack_step_size_(plan.type->kind == StepKind::solver && run.is_read(plan, step_size_number)) {
  for (std::size_t i = 0; i < lists_.size(); ++i) {
    if (const auto* inner = std::get_if<std::vector<StepPlan>>(&plan.arguments[i])) lists_[i].emplace(*inner, run);
  }
}

Outcome RunningStep::call(Scope& scope) {
  if (plan_.type->kind == StepKind::solver && status(scope).is_finished()) return last_;
  if (is_provider()) run_.withdraw(plan_);
  const auto absent = std::ranges::find_if(plan_.sources, [&](const Source& source) {
    return run_.value(source) == nullptr && !can_do_without(*plan_.type, source);
  });
  StepObserver* observer = run_.gate().step_observer();
  IdleSteps& idle_steps = run_.findings().idle_steps();
  if (absent != plan_.sources.end()) {
    idle_steps.count_skipped_call(plan_, *absent, scope.evaluations());
    if (observer != nullptr) observer->skipped(plan_, *absent);
    last_ = Outcome::unchanged();
  } else {
    const bool is_first = !std::exchange(has_been_called_, true);
    idle_steps.count_call(plan_, is_first);
    run_.hold_inputs(plan_);
    const std::size_t serial = run_.latest_serial();
    last_ = observer == nullptr ? iterate_beside_words(scope) : iterate_observed(scope, *observer);
    serial_at_last_call_ = serial;
    if (is_first) idle_steps.count_whole_first_call(plan_);
  }
  incumbent_after_last_ = scope.incumbent().number();
  return last_;
}

Outcome RunningStep::iterate_observed(Scope& scope, StepObserver& observer) {
  const std::size_t evaluations = scope.evaluations();
  const auto tell = [&](const std::optional<Outcome>& outcome) {
    observer.called(plan_, {outcome, scope.evaluations() - evaluations});
  };
  observer.calling(plan_, scope);
  try {
    Outcome outcome = iterate_beside_words(scope);
    tell(outcome);
    return outcome;
  } catch (const BudgetSpent&) {
    tell({});
    throw;
  }
}

/// A solver that publishes no step size of its own gets the reach of its points as one.
Outcome RunningStep::iterate_with_step_size(Scope& scope) {
  if (!may_lack_step_size_) return iterate(scope);
  MeasuringScope measuring(scope);
  const std::size_t serial = run_.latest_serial();
  Outcome outcome = iterate(measuring);
  may_lack_step_size_ = run_.serial({std::string(step_size_number), plan_.id}) <= serial;
  if (may_lack_step_size_ && measuring.proposals() > 0)
    Context(scope, *this).publish_number(step_size_number, measuring.reach());
  return outcome;
}

Outcome RunningStep::iterate(Scope& scope) {
  run_.findings().begin_call(plan_);
  const bool has_responses = run_.findings().of_analysis() && run_.gate().problem().responses > 0;
  const bool chooses_outputs = !plan_.of.empty() || (has_responses && takes_outputs(*plan_.type));
  const bool sees_outputs = !hides_constraints(scope) || !scope.incumbent().responses().empty();
  return chooses_outputs && sees_outputs ? iterate_on_outputs(scope) : iterate_on(scope, *step_);
}

Outcome RunningStep::iterate_on(Scope& scope, Step& step) {
  Context context(scope, *this);
  const auto tell_observer = [this](const std::exception& reason) {
    if (StepObserver* observer = run_.gate().step_observer()) observer->declined(plan_, reason.what());
  };
  try {
    Outcome outcome = step.iterate(context);
    if (is_silent_plugin_analyzer(plan_, run_.findings()))
      run_.findings().note(plan_, "it has no indices to show, since it does not call context.report()");
    return outcome;
  } catch (const NoVariation& finding) {
    run_.findings().note(plan_, finding.what());
    tell_observer(finding);
  } catch (const Declined& reason) {
    run_.findings().decline(plan_, reason.what());
    tell_observer(reason);
  }
  return context.progress();
}

Outcome RunningStep::status(const Scope& scope) const {
  const bool asleep = last_.is_finished() && scope.incumbent().number() == incumbent_after_last_;
  return asleep || last_.is_finished_for_good() ? last_ : Outcome::unchanged();
}

StepList& RunningStep::list(std::string_view parameter) {
  std::optional<StepList>& list = lists_[plan_.position(parameter)];
  if (!list) throw std::logic_error(fmt::format("'{}' of {} holds no steps", parameter, plan_.name));
  return *list;
}

}  // namespace sonde
