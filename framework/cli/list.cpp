#include <iostream>

#include "framework/cli/commands.hpp"
#include "framework/pipeline/recipe.hpp"
#include "framework/report/drawing/table.hpp"

namespace sonde::cli {

Exit list(const std::string& what, const Registry& registry) {
  Table table{.text_columns = 3};
  if (what.empty() || what == "steps") {
    for (const auto& [name, step] : registry.steps()) table.rows.push_back({name, name_of(step.kind), step.about});
  }
  if (what.empty() || what == "recipes") {
    for (const auto& [name, source] : registry.recipes())
      table.rows.push_back({name, "recipe", Recipe(source).about()});
  }
  if (what.empty() || what == "suites") {
    for (const auto& [name, suite] : registry.suites()) table.rows.push_back({name, "suite", suite.about});
  }
  if (table.rows.empty()) throw InputError(unknown_name("list", what, {"steps", "recipes", "suites"}));
  std::cout << table.plain();
  return Exit::done;
}

}  // namespace sonde::cli
