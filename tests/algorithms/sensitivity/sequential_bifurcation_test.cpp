#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(sequential_bifurcation_test, Lab)

/// With equal levels, the effects of x[70] and x[71] would cancel.
static double sparse(const Vector& x) { return 5 * x[70] - 5 * x[71] + 3 * x[500] - 2 * x[1023]; }

BOOST_AUTO_TEST_CASE(it_finds_k_variables_in_k_log_n_evaluations) {
  Vector effects(1024);
  effects[70] = 5;
  effects[71] = -5;
  effects[500] = 3;
  effects[1023] = -2;
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const Trial trial = analysis("sequential_bifurcation", cube_problem(1024, sparse), seed);
    BOOST_TEST(trial.evaluations <= 2U + 4 * 10);
    BOOST_TEST(near(trial.index("effect"), effects));
  }
}

BOOST_AUTO_TEST_CASE(it_publishes_only_those_above_the_threshold) {
  const Problem problem = cube_problem(64, [](auto& x) { return x[9] + 4 * x[40] + 1e-6 * bowl(x); });
  BOOST_TEST(same(published("sequential_bifurcation", problem).at(0).axes(), {40, 9}));
  BOOST_TEST(same(published("sequential_bifurcation: {most: 1}", problem).at(0).axes(), {40}));
  BOOST_TEST(published("sequential_bifurcation: {threshold: 0}", problem).at(0).size() == 64U);
}

BOOST_AUTO_TEST_CASE(it_sees_a_variable_that_is_symmetric_in_the_box) {
  BOOST_TEST(same(
      published("sequential_bifurcation", box_problem(16, [](auto& x) { return x[5] * x[5]; })).at(0).axes(), {5}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
