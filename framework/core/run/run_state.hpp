#pragma once

#include <any>
#include <map>
#include <memory>
#include <typeinfo>
#include <unordered_map>

#include <sonde/base/random.hpp>

#include "framework/core/plan/plan.hpp"
#include "framework/core/run/findings.hpp"
#include "framework/core/run/gate.hpp"
#include "framework/core/run/step_observer.hpp"

namespace sonde {

/// A RunState holds what the steps of one run share, whatever their scope, and what outlives their resets.
class RunState {
 public:
  RunState(const Plan& plan, const Gate& gate, const Random& random, Findings& findings)
      : gate_(gate), findings_(findings), random_(random), steps_(plan.size) {
    for_each_step(plan.steps, [&](const StepPlan& step) {
      moves_words_ = moves_words_ || (step.type->kind == StepKind::solver && step.type->words != Words::held);
    });
  }

  /// This tells whether any solver of the plan changes words.
  bool moves_words() const { return moves_words_; }

  const Gate& gate() const { return gate_; }
  Findings& findings() { return findings_; }

  /// This withdraws what the step has published, and gives it the random stream for this start.
  Random start(const StepPlan& step);

  void publish(const StepPlan& step, Published published, const Scope& scope);
  void withdraw(const StepPlan& step) { steps_[step.id].values.clear(); }

  /// This exchanges what the step has published with the given values.
  void swap_values(const StepPlan& step, std::vector<Published>& values) { steps_[step.id].values.swap(values); }

  bool is_read(const StepPlan& step, std::string_view kind) const {
    return gate_.step_observer() != nullptr || std::ranges::find(step.read_kinds, kind) != step.read_kinds.end();
  }

  /// The serial number is 0 while the source has nothing to publish.
  std::size_t serial(const Source& source) const;
  std::size_t latest_serial() const { return latest_serial_; }

  std::any& persistent_state(const StepPlan& step) { return steps_[step.id].persistent_state; }

  /// The value is null while the source has nothing to publish. This throws if it is not of the given type.
  const void* value(const Source& source, const std::type_info* type = nullptr) const;

  /// Branches that share rounds publish while a step of another branch waits for its points. So for the length of its
  /// call, a step keeps what the steps outside it have published.
  void hold_inputs(const StepPlan& step);

  /// This is value() as the step sees it during its call.
  const void* input(const StepPlan& step, const Source& source, const std::type_info* type = nullptr) const;

  /// The formula is one of the step's parameters, and reads its named numbers from the step's sources.
  double evaluate(const StepPlan& step, const Formula& formula, const Quantities& quantities);

  /// This counts a pass of any loop. It returns how many passes of all loops together have gone by without an
  /// evaluation.
  std::size_t count_pass(const Scope& scope);

 private:
  struct PerStep {
    std::size_t starts = 0;
    std::any persistent_state;
    std::vector<Published> values;
    std::map<std::size_t, std::vector<Published>> held_inputs;  ///< They are indexed by the id of their publisher.
  };

  const Gate& gate_;
  Findings& findings_;
  Random random_;
  std::vector<PerStep> steps_;
  std::unordered_map<const Formula*, Expression> compiled_;
  bool moves_words_ = false;
  std::size_t latest_serial_ = 0;
  std::size_t idle_passes_ = 0;
  std::size_t evaluations_at_last_pass_ = 0;
};

}  // namespace sonde
