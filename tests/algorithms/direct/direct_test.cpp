#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(direct_test, Lab)

static double branin(const Vector& x) {
  return square(x[1] - 5.1 * square(x[0] / (2 * M_PI)) + 5 * x[0] / M_PI - 6) +
         10 * (1 - 1 / (8 * M_PI)) * std::cos(x[0]) + 10;
}

static double goldstein_price(const Vector& x) {
  const double a = x[0];
  const double b = x[1];
  return (1 + square(a + b + 1) * (19 - 14 * a + 3 * a * a - 14 * b + 6 * a * b + 3 * b * b)) *
         (30 + square(2 * a - 3 * b) * (18 - 32 * a + 12 * a * a + 48 * b - 36 * a * b + 27 * b * b));
}

static Problem on_branins_box(const Objective& objective) {
  return problem_of({{.lower = -5, .upper = 10}, {.lower = 0, .upper = 15}}, {2.5, 7.5}, objective);
}

BOOST_AUTO_TEST_CASE(it_needs_no_more_evaluations_than_jones_perttunen_and_stuckman_report) {
  // For an error of 0.01%, their table has 195 and 191.
  const std::string original = "direct: {margin: value, eta: 1e-4}";
  BOOST_TEST(run(original, on_branins_box(branin), 195).best() < 0.397887 * 1.0001);
  const Variable side{.lower = -2, .upper = 2};
  BOOST_TEST(run(original, problem_of({side, side}, {0, 0}, goldstein_price), 191).best() < 3 * 1.0001);
}

BOOST_AUTO_TEST_CASE(the_first_division_gives_the_best_probe_the_largest_rectangle) {
  const Trial trial = run("direct", cube_problem(2, [](auto& x) { return x[0] + 2 * x[1]; }), 7);
  const std::vector<Vector> sixths{{3, 3}, {5, 3}, {1, 3}, {3, 5}, {3, 1}, {5, 1}, {1, 1}};
  for (std::size_t k = 0; k < sixths.size(); ++k)
    BOOST_TEST(near(trial.points.at(k), {sixths[k][0] / 6, sixths[k][1] / 6}));
}

BOOST_AUTO_TEST_CASE(a_constant_added_to_the_function_changes_only_the_original_test) {
  const Problem raised = on_branins_box([](auto& x) { return branin(x) + 1e5; });
  const auto is_unmoved = [&](const std::string& step) {
    return run(step, raised, 300).points == run(step, on_branins_box(branin), 300).points;
  };
  BOOST_TEST(is_unmoved("direct: {margin: spread, eta: 1e-4}"));
  BOOST_TEST(!is_unmoved("direct: {margin: value, eta: 1e-4}"));
}

BOOST_AUTO_TEST_CASE(one_tiny_rectangle_does_not_end_the_search) {
  const Problem needle =
      box_problem(2, [](auto& x) { return std::min(dot(x, x), 300 * (square(x[0] - 4.1) + square(x[1] + 2.2)) - 1); });
  BOOST_TEST(run("direct: {margin: value, eta: 1e-4}", needle, 20'000).best() < -0.99);
  BOOST_TEST(run("direct: {min_step: 2}", needle, 999).evaluations == 81U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
