#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(axis_search_test, Lab)

/// Rastrigin's function, least at 1.3 + i / 10 in variable i, among eleven valleys in each.
static double valleys(const Vector& x) {
  double sum = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double z = x[i] - 1.3 - real(i) / 10;
    sum += square(z) + 10 * (1 - std::cos(7 * z));
  }
  return sum;
}

BOOST_AUTO_TEST_CASE(it_finds_the_deepest_valley_of_each_variable) {
  BOOST_TEST(run("axis_search", box_problem(20, valleys), 1200).best() < 1e-3);
  BOOST_TEST(run("parabolic_sweep", box_problem(20, valleys), 1200).best() > 1);
}

BOOST_AUTO_TEST_CASE(it_finishes_when_each_variable_has_its_points_or_has_no_more) {
  const Trial trial = run("axis_search: {points: 7}", box_problem(3, valleys), 999);
  BOOST_TEST(trial.stop == "points");
  BOOST_TEST(trial.evaluations == 1U + 3 * 6);
  const Variable whole{.lower = -2, .upper = 2, .granularity = 1};
  BOOST_TEST(near(run("axis_search", problem_of({whole, whole}, {0, 0}, [](auto& x) { return x[0] - x[1]; }), 999).x,
                  {-2, 2}));
}

BOOST_AUTO_TEST_CASE(failed_points_do_not_mislead_it) {
  const Problem problem =
      box_problem(4, [](auto& x) { return std::ranges::min(x) < -0.1 ? not_a_number : valleys(x); });
  BOOST_TEST(run("axis_search", problem, 400).best() < 1e-3);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
