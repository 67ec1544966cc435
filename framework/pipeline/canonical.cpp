#include "framework/pipeline/canonical.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace sonde {
namespace {

std::string list_text(const std::vector<StepPlan>& steps, bool former);

std::string argument_text(const Argument& argument, bool former) {
  if (const auto* formula = std::get_if<Formula>(&argument)) return formula->canonical();
  if (const auto* flag = std::get_if<bool>(&argument)) return *flag ? "true" : "false";
  if (const auto* word = std::get_if<std::string>(&argument)) return *word;
  if (const auto* groups = std::get_if<Grouping>(&argument)) return groups->canonical();
  if (const auto* rows = std::get_if<Rows>(&argument)) return rows->canonical();
  if (const auto* command = std::get_if<ShellCommand>(&argument))
    return command->text + command->programs + (former ? "" : command->sources);
  return list_text(std::get<std::vector<StepPlan>>(argument), former);
}

std::string step_text(const StepPlan& step, bool former) {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < step.arguments.size(); ++i) {
    if (std::holds_alternative<std::monostate>(step.arguments[i]) || !step.type->parameters[i].decides_results)
      continue;
    const Parameter& parameter = step.type->parameters[i];
    const std::string text = argument_text(step.arguments[i], former);
    if (!parameter.is_later_choice || text != parameter.words.front()) parts.push_back(parameter.name + '=' + text);
  }
  for (const Source& source : step.distinct_sources()) parts.push_back(fmt::format("{}<{}", source.kind, source.step));
  for (const Source& source : step.sources) {
    // The names that `as` gives are in no other part of the text.
    if (source.number && source.number->name.find('.') != std::string::npos)
      parts.push_back(fmt::format("{}<{}", source.number->name, source.step));
  }
  if (!step.of.empty()) parts.push_back(fmt::format("of={}", fmt::join(step.of, ",")));
  std::ranges::sort(parts);
  return fmt::format("{}@{}{}{{{}}}", step.type->name, step.type->revision, step.type->plugin, fmt::join(parts, ";"));
}

std::string list_text(const std::vector<StepPlan>& steps, bool former) {
  std::vector<std::string> parts(steps.size());
  std::ranges::transform(steps, parts.begin(), [&](const StepPlan& step) { return step_text(step, former); });
  return fmt::format("[{}]", fmt::join(parts, ";"));
}

}  // namespace

std::string canonical_text(const Plan& plan) { return list_text(plan.steps, false); }

std::string parallel_revisions_text(const Plan& plan) {
  std::string text;
  for_each_step(plan.steps, [&](const StepPlan& step) {
    if (step.type->parallel_revision > 1) text += fmt::format(" {}@{}", step.id, step.type->parallel_revision);
  });
  return text;
}

std::string former_canonical_text(const Plan& plan) { return list_text(plan.steps, true); }

}  // namespace sonde
