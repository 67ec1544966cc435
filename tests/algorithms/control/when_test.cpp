#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(when_test, Lab)

BOOST_AUTO_TEST_CASE(its_steps_run_only_while_the_condition_holds) {
  const Trial trial = run(
      "[uniform: {points: 1}, when: {if: evaluations >= 3 && evaluations < 6, steps: [latin_hypercube: {points: 1}]}]",
      box_problem(2, bowl), 9);
  BOOST_TEST(trial.proposed_by("latin_hypercube") == 2U);
  BOOST_TEST(trial.steps[3] == "latin_hypercube");
  BOOST_TEST(trial.steps[5] == "latin_hypercube");
}

BOOST_AUTO_TEST_CASE(it_finishes_with_its_list) {
  BOOST_TEST(run("when: {if: true, steps: [mads: {min_frame: 0.1}]}", box_problem(2, bowl), 999).stop == "min_frame");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
