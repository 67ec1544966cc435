#include "framework/authoring/step_checks.hpp"
#include "tests/support/files.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(every_step_test, Lab)

BOOST_AUTO_TEST_CASE(each_step_and_recipe_passes_the_checks_that_users_run) {
  const std::string outside =
      fmt::format("external: {{command: \"'{}'\"}}", source_path("tests/data/diagonal-solver").string());
  for (const std::string& name : registry.step_and_recipe_names()) {
    const bool ranks_no_values =
        name == "random_directions" || name == "recent_moves" || name == "complement" || name == "continuous_variables";
    for (const StepCheck& check : checks_of(name, registry, name == "external" ? outside : "")) {
      if (ranks_no_values && (check.claim.ends_with("variable first") || check.claim.ends_with("a constant"))) continue;
      BOOST_TEST_INFO(name << ' ' << check.claim);
      BOOST_TEST(check.objection() == "");
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
