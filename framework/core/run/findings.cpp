#include "framework/core/run/findings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "framework/core/base/words.hpp"
#include "framework/core/problem/free_variables.hpp"
#include "framework/core/problem/output_names.hpp"

namespace sonde {
namespace {

/// More notes from one step would bury those of the others.
constexpr std::size_t notes_per_step = 4;

/// Steps do not see fixed variables. Where an index covers all the free ones, the others join it with the value 0, or
/// with the p-value 1.
std::vector<Index> with_fixed_variables(std::vector<Index> indices, const Problem& problem) {
  const std::vector<std::string> free = FreeVariables(problem).variables().names();
  if (free.size() == problem.dimension()) return indices;
  std::vector<Index> all;
  for (auto first = indices.begin(); first != indices.end();) {
    const Index zero{.name = first->name,
                     .value = first->name == "p_value" ? 1.0 : 0.0,
                     .step = first->step,
                     .output = first->output};
    const auto end = std::find_if(first, indices.end(), [&](const Index& index) {
      return index.name != zero.name || index.output != zero.output;
    });
    if (!std::ranges::equal(std::span(first, end), free, {}, &Index::subject)) {
      all.insert(all.end(), std::exchange(first, end), end);
      continue;
    }
    for (const std::string& name : problem.variables.names()) {
      all.push_back(first != end && first->variable == name ? *first++ : zero);
      all.back().variable = name;
    }
  }
  return all;
}

void add_outputs_and_exact_values(std::vector<Index>& indices, const Problem& problem) {
  std::map<std::pair<std::string, std::string>, double> known;
  for (const Index& index : problem.known_indices) known[{index.name, index.subject()}] = index.value;
  for (Index& index : indices) {
    if (index.output.empty()) index.output = name_of_output(problem, 0);
    if (index.output != name_of_output(problem, 0)) continue;
    if (const auto found = known.find({index.name, index.subject()}); found != known.end()) index.exact = found->second;
  }
}

}  // namespace

void Findings::begin_call(const StepPlan& step) {
  steps_[step.id].indices.clear();
  steps_[step.id].convergence.clear();
  steps_[step.id].refusal.clear();
}

void Findings::begin_output(const StepPlan& step, std::string output, bool is_first) {
  steps_[step.id].output = std::move(output);
  steps_[step.id].may_conclude = is_first;
}

std::string Findings::of_output(const StepPlan& step) const {
  const std::string& output = steps_[step.id].output;
  return output.empty() ? "" : " of " + quote(output);
}

void Findings::conclude(const StepPlan& step, const std::string& text) {
  if (steps_[step.id].may_conclude) steps_[step.id].conclusion = label_of(step) + of_output(step) + ": " + text;
}

void Findings::note(const StepPlan& step, const std::string& text) {
  std::vector<std::string>& notes = steps_[step.id].notes;
  if (notes.size() == notes_per_step) return;
  std::string signed_text = label_of(step) + of_output(step) + ": " + text;
  // A step that is called a thousand times may give its note another count each time.
  const std::string wording = without_digits(signed_text);
  if (std::ranges::count(notes, wording, without_digits) == 0) notes.push_back(std::move(signed_text));
}

void Findings::decline(const StepPlan& step, const std::string& reason) {
  if (analysis_) {
    steps_[step.id].refusal = located(step.where, step.name + of_output(step) + ": " + reason);
  } else {
    note(step, "skipped, as " + reason);
  }
}

void Findings::add(const StepPlan& step, Index index) {
  if (!analysis_) return;
  index.step = label_of(step);
  index.output = steps_[step.id].output;
  (index.evaluations == 0 ? steps_[step.id].indices : steps_[step.id].convergence).push_back(std::move(index));
}

void Findings::report(const Problem& problem, RunResult& result) {
  for (OfStep& step : steps_) {
    if (!step.conclusion.empty()) result.notes.push_back(std::move(step.conclusion));
    std::ranges::move(step.notes, std::back_inserter(result.notes));
    if (!step.indices.empty()) {
      std::ranges::move(with_fixed_variables(std::move(step.indices), problem), std::back_inserter(result.indices));
    }
    std::ranges::move(step.convergence, std::back_inserter(result.convergence));
    if (!step.refusal.empty() && result.status == RunStatus::done) result.fail(step.refusal);
  }
  add_outputs_and_exact_values(result.indices, problem);
  add_outputs_and_exact_values(result.convergence, problem);
  std::ranges::move(idle_steps_.notes(result.stop == "budget"), std::back_inserter(result.notes));
}

}  // namespace sonde
