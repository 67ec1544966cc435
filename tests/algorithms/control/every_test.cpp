#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(every_test, Lab)

BOOST_AUTO_TEST_CASE(its_steps_rest_while_others_spend_the_evaluations) {
  const Trial trial = run("[every: {evaluations: 15, steps: [uniform: {points: 5}]}, latin_hypercube: {points: 5}]",
                          box_problem(2, bowl), 401);
  BOOST_TEST(trial.proposed_by("uniform") == 100U);
}

BOOST_AUTO_TEST_CASE(a_ranking_stays_while_its_analyzer_rests) {
  const Trial trial =
      run("[every: {evaluations: 999, steps: [sobol: {samples: 4}]}, subspace: [uniform]]", box_problem(3, bowl), 200);
  BOOST_TEST(trial.proposed_by("sobol") == 20U);
  BOOST_TEST(trial.proposed_by("uniform") == 179U);
}

BOOST_AUTO_TEST_CASE(without_a_rest_it_changes_nothing) {
  const Problem problem = box_problem(6, tilted_bowl);
  const auto points_with = [&](const std::string& analysis) {
    return run("mads: {search: [" + analysis + ", subspace: {dimension: 2, steps: [mads]}]}", problem, 300).points;
  };
  BOOST_TEST((points_with("every: {evaluations: 0, steps: [select, pca]}") == points_with("select, pca")));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
