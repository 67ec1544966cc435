#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(limit_test, Lab)

BOOST_AUTO_TEST_CASE(it_is_checked_between_passes) {
  BOOST_TEST(
      run("once: [limit: {evaluations: 7, steps: [uniform: {points: 3}]}]", box_problem(2, bowl), 50).evaluations ==
      10U);
}

BOOST_AUTO_TEST_CASE(inner_steps_keep_their_state) {
  const Problem problem = box_problem(3, bowl);
  BOOST_TEST((run("limit: {evaluations: 5, steps: mads}", problem, 200).points == run("mads", problem, 200).points));
}

BOOST_AUTO_TEST_CASE(it_finishes_with_its_list) {
  BOOST_TEST(run("limit: {evaluations: 5, steps: [mads: {min_frame: 0.1}]}", box_problem(2, bowl), 999).stop ==
             "min_frame");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
