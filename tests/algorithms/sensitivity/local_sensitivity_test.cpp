#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(local_sensitivity_test, Lab)

BOOST_AUTO_TEST_CASE(the_gradient_of_function_2_8) {
  const Trial trial = analysis("local_sensitivity", known("thesis_2_8"));
  BOOST_TEST(trial.values.at(0) == 141);
  BOOST_TEST(trial.evaluations == 15U);
  BOOST_TEST(near(trial.index("gradient"), {110, 100, 40, 30, 50, 5, 2}, 1e-7));
  BOOST_TEST(near(trial.index("scaled_gradient"), {220, 200, 80, 60, 100, 10, 4}, 1e-7));
  BOOST_TEST(near(trial.index("elasticity").at(0), 55.0 / 141, 1e-9));
  const Trial forward = analysis("local_sensitivity: {differences: forward}", known("thesis_2_8"));
  BOOST_TEST(forward.evaluations == 8U);
  BOOST_TEST(near(forward.index("gradient"), {110, 100, 40, 30, 50, 5, 2}, 1e-5));
}

BOOST_AUTO_TEST_CASE(at_a_bound_it_steps_inwards_and_keeps_the_second_order) {
  const Variable unit{.lower = 0, .upper = 1};
  const Problem problem = problem_of({unit, unit}, {0, 1}, bowl);
  BOOST_TEST(near(analysis("local_sensitivity: {noise: 1e-3}", problem).index("gradient"), {-2.6, -0.6}));
}

BOOST_AUTO_TEST_CASE(granular_and_narrow_variables_get_steps_that_fit) {
  const Problem problem =
      problem_of({{.lower = 0, .upper = 9, .granularity = 1},
                  {.lower = 0, .upper = 1, .granularity = 1},
                  {.lower = 0, .upper = 1e-9}},
                 {3, 1, 5e-10}, [](auto& x) { return x[0] * x[0] + 2 * x[1] + std::exp(1e9 * x[2]); });
  BOOST_TEST(near(analysis("local_sensitivity", problem).index("scaled_gradient"), {54, 2, std::exp(0.5)}, 1e-8));
}

BOOST_AUTO_TEST_CASE(beside_a_failed_point_it_uses_the_other_side) {
  const Problem problem = box_problem(2, [](auto& x) { return x[0] > 0 ? not_a_number : 3 * x[0] + x[1]; });
  const Trial trial = analysis("local_sensitivity", problem);
  BOOST_TEST(near(trial.index("gradient"), {3, 1}, 1e-9));
  BOOST_TEST(trial.index("elasticity").empty());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
