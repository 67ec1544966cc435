#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(model_descent_test, Lab)

BOOST_AUTO_TEST_CASE(central_differences_and_the_line_search_are_exact_on_a_quadratic) {
  const Problem open = problem_of({{}, {}, {}}, {0, 0, 0}, bowl);
  BOOST_TEST(near(run("once: [model_descent: {differences: central, spacing: 0.5, initial_step: 9}]", open, 99).x,
                  Vector(3, 1.3)));
}

BOOST_AUTO_TEST_CASE(the_quasi_newton_direction_beats_the_steepest) {
  BOOST_TEST(run("model_descent", listed("literature/rosenbrock/n2"), 300).best() < 1e-10);
  BOOST_TEST(run("model_descent: {direction: steepest}", listed("literature/rosenbrock/n2"), 300).best() > 1e-4);
}

BOOST_AUTO_TEST_CASE(an_inaccurate_model_halves_the_spacing_before_any_line_search) {
  // The slope is 1, so the test is passed from a spacing of 0.25 on.
  const Trial trial = run("model_descent: {spacing: 1, accuracy: 0.3, initial_step: 3}",
                          box_problem(1, [](auto& x) { return x[0]; }), 5);
  BOOST_TEST((trial.points == std::vector<Vector>{{0}, {1}, {0.5}, {0.25}, {-3}}));
}

BOOST_AUTO_TEST_CASE(noise_widens_the_differences) {
  const Trial trial = run("model_descent", listed("more-wild-noisy3/f39"), 900);
  BOOST_TEST(trial.best() < 0.02 * trial.values.front());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
