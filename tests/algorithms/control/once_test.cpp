#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(once_test, Lab)

BOOST_AUTO_TEST_CASE(only_the_first_call_makes_a_pass) {
  const Trial trial = run("[once: [uniform: {points: 3}], mads]", box_problem(2, bowl), 50);
  BOOST_TEST(trial.proposed_by("uniform") == 3U);
  BOOST_TEST(trial.evaluations == 50U);
}

BOOST_AUTO_TEST_CASE(alone_it_finishes_the_run) {
  BOOST_TEST(run("once: uniform", box_problem(2, bowl), 50).stop == "finished");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
