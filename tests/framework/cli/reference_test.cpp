#include <sstream>

#include "framework/core/plan/registry.hpp"
#include "tests/support/program.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(reference_test, Shell)

BOOST_AUTO_TEST_CASE(every_listed_name_is_described_with_an_example_that_checks) {
  const Registry registry = Registry::linked();
  std::istringstream lines(output_of({"list"}));
  std::size_t names = 0;
  for (std::string line; std::getline(lines, line); ++names) {
    const std::string name = line.substr(0, line.find(' '));
    const std::string description = output_of({"describe", name});
    const std::string example = description.substr(description.rfind("\n  "));
    write("s.yaml", registry.suites().contains(name)
                        ? "algorithms: mads\nbudget: 9\nproblems:" + example
                        : "problems: bbob/f1/i1/n5\nbudget: 9\nalgorithms:\n a:" + example);
    BOOST_TEST(contains(output_of({"check", "s.yaml"}), "1 algorithm"));
  }
  BOOST_TEST(names == registry.step_and_recipe_names().size() + registry.suites().size());
  BOOST_TEST(output_of({"list", "suites"}).starts_with("bbob "));
}

BOOST_AUTO_TEST_CASE(a_description_gives_each_parameters_range_and_default) {
  BOOST_TEST(contains(output_of({"describe", "mads"}), "tau: a number above 1; default 2"));
  BOOST_TEST(contains(output_of({"describe", "pca_mads"}), "dimension: default ceil(n / 20)"));
  BOOST_TEST(contains(refusal_of({"describe", "pca_mdas"}), "did you mean 'pca_mads'?"));
}

BOOST_AUTO_TEST_CASE(the_manuals_reference_is_current) {
  BOOST_TEST((output_of({"reference"}) == read_file(source_path("docs/steps.md"))), "'make docs' writes it anew");
}

BOOST_AUTO_TEST_CASE(check_counts_runs_and_evaluations) {
  write("s.yaml",
        "{problems: [{suite: bbob, dimensions: [2, 3]}], algorithms: [mads, pca_mads], budget: 10 * n, seeds: 1-2}");
  BOOST_TEST(contains(output_of({"check", "s.yaml"}), "192 runs, at most 4800 evaluations"));
  BOOST_TEST(output_of({"check", "s.yaml", "--graph"}).starts_with("digraph"));
}

BOOST_AUTO_TEST_CASE(help_and_version_are_data_and_a_wrong_command_is_bad_input) {
  BOOST_TEST(contains(output_of({"--help"}), "export"));
  BOOST_TEST(contains(output_of({"run", "--help"}), "--jobs"));
  BOOST_TEST(output_of({"--version"}).starts_with("sonde 0."));
  BOOST_TEST(contains(refusal_of({"rnu"}), "did you mean 'run'?"));
  BOOST_TEST(contains(refusal_of({"run"}), "STUDY is required"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
