#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(random_walk_test, Lab)

BOOST_AUTO_TEST_CASE(directions_are_uniform_and_the_step_halves_after_the_failures) {
  const Trial trial = run("random_walk: {initial_step: 2, failures: 2000}", box_problem(3, flat), 4001);
  Vector heights;
  for (std::size_t k = 1; k <= 4000; ++k) {
    const double step = k <= 2000 ? 2 : 1;
    BOOST_TEST_REQUIRE(near(norm(trial.points.at(k)), step));
    heights.push_back((1 + trial.points[k][2] / step) / 2);
  }
  BOOST_TEST(is_uniform(heights));  // Archimedes: on a sphere, so is each coordinate
}

BOOST_AUTO_TEST_CASE(a_success_multiplies_the_step) {
  const Trial trial =
      run("random_walk: {initial_step: 0.1, growth: 3}", box_problem(1, [](auto& x) { return -std::abs(x[0]); }), 3);
  BOOST_TEST(near(std::abs(trial.points.at(2)[0] - trial.points[1][0]), 0.3));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
