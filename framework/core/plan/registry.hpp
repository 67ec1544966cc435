#pragma once

#include <map>
#include <set>
#include <string>

#include <sonde/step/registration.hpp>

namespace sonde {

/// A registry holds the steps, recipes and problems that pipelines and studies can name.
class Registry {
 public:
  template <class Entry>
  using ByName = std::map<std::string, Entry, std::less<>>;

  /// This gives all that is registered in the program. Additions to the result affect no other registry.
  static Registry linked();

  /// This calls `load`, which opens a shared library and returns its handle or null. It returns what that library
  /// registers, none of which becomes part of linked().
  static std::vector<Registration::Entry> entries_of_library(const std::function<void*()>& load);

  /// These throw std::invalid_argument for a name that is taken or reserved.
  void add(StepType step);
  void add(RecipeSource recipe);
  void add(Suite suite);
  void add(ProblemKind kind);
  void add(NoiseType type);

  /// This adds an entry as if the program had registered it, so that a plugin may still take its name.
  void add_as_linked(const Registration::Entry& entry);

  /// These free a name that the program itself has registered. A step or recipe stays, as "sonde.NAME".
  void set_step_aside(const std::string& name);
  void remove_suite(const std::string& name);

  /// The program's own recipes go on using a step that has been set aside. `file` is where the name is written.
  std::string key_of_step(const std::string& name, const std::string& file) const;

  /// This notes a plugin by its digest. It returns false if the plugin is here already.
  bool admit_plugin(const std::string& digest) { return plugins_.insert(digest).second; }

  const ByName<StepType>& steps() const { return steps_; }
  const ByName<RecipeSource>& recipes() const { return recipes_; }
  const ByName<Suite>& suites() const { return suites_; }
  const ByName<ProblemKind>& problem_kinds() const { return problem_kinds_; }
  const ByName<NoiseType>& noise_types() const { return noise_types_; }

  std::vector<std::string> step_and_recipe_names() const;

  /// These are the names of the numbers that any step publishes, in alphabetical order.
  std::vector<std::string> number_names() const;

 private:
  template <class Entry>
  void link(const Entry& entry);
  void require_free_step_name(const std::string& name) const;

  ByName<StepType> steps_;
  ByName<RecipeSource> recipes_;
  ByName<Suite> suites_;
  ByName<ProblemKind> problem_kinds_;
  ByName<NoiseType> noise_types_;
  std::set<std::string> plugins_;
  std::set<std::string> linked_steps_;
  std::set<std::string> linked_suites_;
};

bool is_built_in_recipe(const std::string& file);

/// The pipeline language keeps a few words for itself.
bool is_reserved_word(std::string_view word);

template <class Entry>
std::vector<std::string> names_of(const Registry::ByName<Entry>& entries) {
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const auto& entry : entries) names.push_back(entry.first);
  return names;
}

}  // namespace sonde
