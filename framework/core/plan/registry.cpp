#include "framework/core/plan/registry.hpp"

#include <algorithm>
#include <cctype>
#include <mutex>
#include <utility>

#include "framework/core/plan/formula.hpp"

namespace sonde {
namespace {

/// This is written only while the program loads, before any thread starts.
constinit const Registration* latest_registration = nullptr;

/// This takes the place of the program's chain while this thread loads a library.
constinit thread_local const Registration** loading_chain = nullptr;

template <class Entry>
void insert_new(Registry::ByName<Entry>& entries, const std::string& name, Entry& entry) {
  if (!entries.try_emplace(name, std::move(entry)).second) {
    throw std::invalid_argument("the name " + quote(name) + " is taken");
  }
}

std::string name_aside(const std::string& name) { return "sonde." + name; }

void require_usable_names(const Output& output, const std::string& step) {
  const auto fits_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  for (const NamedNumber& number : output.numbers) {
    const std::string& name = number.name;
    const bool is_name =
        !name.empty() && std::isalpha(static_cast<unsigned char>(name[0])) != 0 && std::ranges::all_of(name, fits_name);
    if (is_name && !is_quantity(name) && !is_in_vocabulary(name)) continue;
    throw std::invalid_argument(step + " publishes the number " + quote(name) +
                                (is_name ? ", a name that expressions have already"
                                         : ", but a name has only letters, digits and '_', and begins with a letter"));
  }
}

}  // namespace

bool is_built_in_recipe(const std::string& file) { return file.starts_with("algorithms/recipes/"); }

bool is_reserved_word(std::string_view word) {
  return word == "sweep" || word == "tune" || word == "as" || word == "from";
}

Registration::Registration(Entry entry)
    : entry_(std::move(entry)),
      earlier_(std::exchange(loading_chain != nullptr ? *loading_chain : latest_registration, this)) {}

std::vector<Registration::Entry> Registry::entries_of_library(const std::function<void*()>& load) {
  // A library registers at its first loading only, so its chain is kept for the life of the process, as its code is.
  static std::mutex mutex;
  static std::map<void*, const Registration*> chains;
  const std::scoped_lock guard(mutex);
  const Registration* chain = nullptr;
  loading_chain = &chain;
  void* handle = nullptr;
  try {
    handle = load();
  } catch (const std::exception& error) {
    loading_chain = nullptr;
    throw std::invalid_argument(std::string("its loading failed: ") + error.what());
  }
  loading_chain = nullptr;
  std::vector<Registration::Entry> entries;
  if (handle == nullptr) return entries;
  for (const Registration* at = chains.try_emplace(handle, chain).first->second; at != nullptr; at = at->earlier_) {
    entries.push_back(at->entry_);
  }
  return entries;
}

Registry Registry::linked() {
  std::vector<const Registration::Entry*> entries;
  for (const Registration* at = latest_registration; at != nullptr; at = at->earlier_) entries.push_back(&at->entry_);
  std::ranges::reverse(entries);
  // A program registers after the library that it links. So it keeps a name that a later library has come to use too.
  Registry registry;
  for (const Registration::Entry* entry : entries) registry.add_as_linked(*entry);
  return registry;
}

template <class Entry>
void Registry::link(const Entry& entry) {
  if constexpr (std::is_same_v<Entry, Suite>) {
    remove_suite(entry.name);
    linked_suites_.insert(entry.name);
  } else if constexpr (std::is_same_v<Entry, StepType> || std::is_same_v<Entry, RecipeSource>) {
    set_step_aside(entry.name);
    linked_steps_.insert(entry.name);
  }
  add(entry);
}

void Registry::add_as_linked(const Registration::Entry& entry) {
  std::visit([this](const auto& added) { this->link(added); }, entry);
}

void Registry::set_step_aside(const std::string& name) {
  if (linked_steps_.erase(name) == 0) return;
  if (auto step = steps_.extract(name)) steps_.emplace(name_aside(name), std::move(step.mapped()));
  if (auto recipe = recipes_.extract(name)) recipes_.emplace(name_aside(name), std::move(recipe.mapped()));
}

void Registry::remove_suite(const std::string& name) {
  if (linked_suites_.erase(name) > 0) suites_.erase(name);
}

std::string Registry::key_of_step(const std::string& name, const std::string& file) const {
  const std::string aside = name_aside(name);
  return is_built_in_recipe(file) && (steps_.contains(aside) || recipes_.contains(aside)) ? aside : name;
}

std::vector<std::string> Registry::step_and_recipe_names() const {
  std::vector<std::string> names = names_of(steps_);
  for (const auto& recipe : recipes_) names.push_back(recipe.first);
  return names;
}

std::vector<std::string> Registry::number_names() const {
  std::set<std::string> names;
  for (const auto& entry : steps_) {
    for (const Output& output : entry.second.publishes) {
      for (const NamedNumber& number : output.numbers) names.insert(number.name);
    }
  }
  return {names.begin(), names.end()};
}

void Registry::require_free_step_name(const std::string& name) const {
  if (name.empty()) throw std::invalid_argument("a step or a recipe has no `name`");
  if (is_reserved_word(name) || steps_.contains(name) || recipes_.contains(name)) {
    throw std::invalid_argument("the name " + quote(name) + " is taken");
  }
}

void Registry::add(StepType step) {
  require_free_step_name(step.name);
  if (!step.make) throw std::invalid_argument("the step " + quote(step.name) + " has no `make`");
  for (const Parameter& parameter : step.parameters) {
    if (is_reserved_word(parameter.name)) {
      throw std::invalid_argument(step.name + " names a parameter with the reserved word " + quote(parameter.name));
    }
    const bool is_repeated = std::ranges::count(step.parameters, parameter.name, &Parameter::name) > 1;
    if (const std::string flaw = is_repeated ? "it is declared twice" : parameter.flaw(); !flaw.empty())
      throw std::invalid_argument("the parameter " + quote(parameter.name) + " of " + step.name + ": " + flaw);
  }
  if (step.kind == StepKind::solver && !step.publishes_a(step_size_number))
    step.publishes.push_back(number_output(std::string(step_size_number), infinity));
  for (const Output& output : step.publishes) require_usable_names(output, step.name);
  insert_new(steps_, std::string(step.name), step);
}

void Registry::add(RecipeSource recipe) {
  require_free_step_name(recipe.name);
  insert_new(recipes_, std::string(recipe.name), recipe);
}

void Registry::add(Suite suite) {
  if (!suite.make || suite.functions.empty())
    throw std::invalid_argument("the suite " + quote(suite.name) + " needs `functions` and `make`");
  insert_new(suites_, std::string(suite.name), suite);
}

void Registry::add(ProblemKind kind) { insert_new(problem_kinds_, std::string(kind.key), kind); }

void Registry::add(NoiseType type) {
  if (!type.disturb || type.level_key.empty())
    throw std::invalid_argument("the noise " + quote(type.name) + " needs `level_key` and `disturb`");
  insert_new(noise_types_, std::string(type.name), type);
}

}  // namespace sonde
