#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(ration_test, Lab)

BOOST_AUTO_TEST_CASE(its_steps_keep_to_their_share) {
  const Trial trial = run("[ration: {share: 0.25, steps: [uniform: {points: 10}]}, latin_hypercube: {points: 5}]",
                          box_problem(2, bowl), 401);
  BOOST_TEST(trial.proposed_by("uniform") == 100U);
}

BOOST_AUTO_TEST_CASE(a_ranking_stays_while_its_analyzer_rests) {
  const Trial trial =
      run("[ration: {share: 0, steps: [sobol: {samples: 4}]}, subspace: [uniform]]", box_problem(3, bowl), 200);
  BOOST_TEST(trial.proposed_by("sobol") == 20U);
  BOOST_TEST(trial.evaluations == 200U);
}

BOOST_AUTO_TEST_CASE(a_design_that_the_budget_cannot_repeat_is_not_tried_again) {
  const Trial trial =
      run("[ration: {share: 1, steps: [sobol: {samples: 4}]}, subspace: [uniform]]", box_problem(3, bowl), 40);
  BOOST_TEST(trial.evaluations == 40U);
  BOOST_TEST(trial.said().empty());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
