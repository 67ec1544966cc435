#pragma once

#include <map>
#include <set>
#include <string>

#include <sonde/core/registration.hpp>

namespace sonde {

/// The steps, recipes and problems that pipelines and studies can name.
class Registry {
 public:
  template <class Entry>
  using ByName = std::map<std::string, Entry, std::less<>>;

  /// All that is registered in the program. Add to the result without affecting any other registry.
  static Registry linked();

  /// Calls `load`, which opens a shared library and returns its handle or null. Returns what that library registers,
  /// none of which becomes part of linked().
  static std::vector<Registration::Entry> entries_of_library(const std::function<void*()>& load);

  /// These throw std::invalid_argument for a name that is taken or reserved.
  void add(StepType step);
  void add(RecipeSource recipe);
  void add(Suite suite);
  void add(ProblemKind kind);
  void add(NoiseType type);

  /// Notes a plugin by its digest. False if it is here already.
  bool admit_plugin(const std::string& digest) { return plugins_.insert(digest).second; }

  const ByName<StepType>& steps() const { return steps_; }
  const ByName<RecipeSource>& recipes() const { return recipes_; }
  const ByName<Suite>& suites() const { return suites_; }
  const ByName<ProblemKind>& problem_kinds() const { return problem_kinds_; }
  const ByName<NoiseType>& noise_types() const { return noise_types_; }

  std::vector<std::string> step_and_recipe_names() const;

 private:
  void require_free_step_name(const std::string& name) const;

  ByName<StepType> steps_;
  ByName<RecipeSource> recipes_;
  ByName<Suite> suites_;
  ByName<ProblemKind> problem_kinds_;
  ByName<NoiseType> noise_types_;
  std::set<std::string> plugins_;
};

/// Whether the pipeline language keeps the word for itself.
bool is_reserved_word(std::string_view word);

template <class Entry>
std::vector<std::string> names_of(const Registry::ByName<Entry>& entries) {
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const auto& entry : entries) names.push_back(entry.first);
  return names;
}

}  // namespace sonde
