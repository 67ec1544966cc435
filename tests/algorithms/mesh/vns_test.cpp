#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(vns_test, Lab)

static double egg_carton(const Vector& x) {
  double sum = 0;
  for (const double coordinate : x) sum += square(coordinate - 3) + 10 * (1 - std::cos(2 * M_PI * coordinate));
  return sum;
}

BOOST_AUTO_TEST_CASE(it_leaves_the_local_minimum_that_holds_its_descent) {
  const std::string descent = "mads: {initial_frame: 0.1, max_frame: 0.1, min_frame: 1e-3}";
  BOOST_TEST(run(descent, box_problem(2, egg_carton), 9999).best() > 17);
  BOOST_TEST(
      run("vns: {neighbourhoods: 50, amplitude: 0.2, steps: [" + descent + "]}", box_problem(2, egg_carton), 20'000)
          .best() < 0.01);
}

BOOST_AUTO_TEST_CASE(shakes_widen_while_they_fail) {
  add_solver("rest", [](Context& /*context*/) { return Outcome::finished("done"); });
  const Trial trial = run("vns: {amplitude: 0.5, neighbourhoods: 4, steps: [rest]}", box_problem(300, flat), 99);
  BOOST_TEST(trial.stop == "neighbourhoods");
  BOOST_TEST_REQUIRE(trial.points.size() == 5U);
  for (std::size_t k = 1; k <= 4; ++k)
    BOOST_TEST(near(std::ranges::max(trial.points[k]), 0.49 * real(k), 0.01 * real(k)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
