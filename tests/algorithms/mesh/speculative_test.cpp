#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(speculative_test, Lab)

BOOST_AUTO_TEST_CASE(it_extends_the_last_move_and_rests_after_a_failure) {
  add_sample("nudge", {{0.1, 0.2}});
  const Trial trial = run("[speculative: {factor: 3}, nudge]", box_problem(2, bowl), 99);
  BOOST_TEST_REQUIRE(trial.points.size() == 5U);
  BOOST_TEST(near(trial.points[2], {0.3, 0.6}));
  BOOST_TEST(near(trial.points[3], {0.7, 1.4}));
  BOOST_TEST(near(trial.points[4], {1.5, 3}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
