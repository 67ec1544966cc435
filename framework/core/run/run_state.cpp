#include "framework/core/run/run_state.hpp"

#include <fmt/core.h>

namespace sonde {
namespace {

const void* value_among(const std::vector<Published>& values, const Source& source, const std::type_info* type) {
  for (const Published& published : values) {
    if (published.kind != source.kind) continue;
    if (type != nullptr && *type != *published.type)
      throw std::logic_error(fmt::format("two types of value have the kind '{}': give yours another", source.kind));
    return published.value.get();
  }
  return nullptr;
}

}  // namespace

Random RunState::start(const StepPlan& step) {
  withdraw(step);
  return random_.branch(step.name).branch(step.occurrence).branch(steps_[step.id].starts++);
}

void RunState::publish(const StepPlan& step, Published published, const Scope& scope) {
  const auto declared = std::ranges::find(step.type->publishes, published.kind, &Output::kind);
  if (declared == step.type->publishes.end())
    throw std::logic_error(fmt::format("{} publishes a {} without declaring it", step.name, published.kind));
  published.kind = declared->kind;  // The step's own text may not last.
  published.serial = ++latest_serial_;
  if (StepObserver* observer = gate_.step_observer()) observer->published(step, published, scope);
  auto& values = steps_[step.id].values;
  std::erase_if(values, [&](const Published& earlier) { return earlier.kind == published.kind; });
  values.push_back(std::move(published));
}

std::size_t RunState::serial(const Source& source) const {
  const auto& values = steps_[source.step].values;
  const auto found = std::ranges::find(values, source.kind, &Published::kind);
  return found == values.end() ? 0 : found->serial;
}

const void* RunState::value(const Source& source, const std::type_info* type) const {
  return value_among(steps_[source.step].values, source, type);
}

void RunState::hold_inputs(const StepPlan& step) {
  if (gate_.slots() == 1) return;
  for (const Source& source : step.sources) {
    const bool is_outside = source.step < step.id || source.step > last_id_within(step);
    if (is_outside) steps_[step.id].held_inputs[source.step] = steps_[source.step].values;
  }
}

const void* RunState::input(const StepPlan& step, const Source& source, const std::type_info* type) const {
  const auto& held = steps_[step.id].held_inputs;
  const auto found = held.find(source.step);
  return found == held.end() ? value(source, type) : value_among(found->second, source, type);
}

double RunState::evaluate(const StepPlan& step, const Formula& formula, const Quantities& quantities) {
  auto compiled = compiled_.find(&formula);
  if (compiled == compiled_.end()) compiled = compiled_.emplace(&formula, formula.compile()).first;
  Vector numbers;
  for (const std::string& name : formula.numbers()) {
    for (const Source& source : step.sources) {
      if (!source.number || source.number->name != name) continue;
      const void* published = input(step, source);
      numbers.push_back(published != nullptr ? source.number->of(published)
                                             : source.number->at_first.value_or(not_a_number));
    }
  }
  return formula.value(compiled->second, quantities, numbers);
}

std::size_t RunState::count_pass(const Scope& scope) {
  idle_passes_ = scope.evaluations() == evaluations_at_last_pass_ ? idle_passes_ + 1 : 0;
  evaluations_at_last_pass_ = scope.evaluations();
  return idle_passes_;
}

}  // namespace sonde
