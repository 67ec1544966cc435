#include <algorithm>
#include <iostream>

#include "framework/authoring/description.hpp"
#include "framework/cli/commands.hpp"

namespace sonde::cli {

std::string description_of(const std::string& name, const Registry& registry) {
  std::vector<std::string> known = registry.step_and_recipe_names();
  std::string text = std::ranges::count(known, name) > 0 ? Description::of(name, registry).plain() : "";
  if (registry.suites().contains(name)) text += describe_suite(registry.suites().at(name));
  if (text.empty()) {
    std::ranges::copy(names_of(registry.suites()), std::back_inserter(known));
    throw InputError(unknown_name("step, recipe or suite", name, known) + "; 'sonde list' shows them all");
  }
  return text;
}

Exit describe(const std::string& name, const Registry& registry) {
  std::cout << description_of(name, registry);
  return Exit::done;
}

}  // namespace sonde::cli
