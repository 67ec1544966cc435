#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(coordinate_search_test, Lab)

BOOST_AUTO_TEST_CASE(it_stalls_on_the_max_norm_where_mads_does_not) {
  const Variable side{.lower = -5, .upper = 5};
  const Problem problem =
      problem_of({side, side}, {1, 1}, [](auto& x) { return std::max(std::abs(x[0]), std::abs(x[1])); });
  for (const char* search : {"coordinate_search", "coordinate_search: {opportunistic: false}"}) {
    const Trial trial = run(search, problem, 9999);
    BOOST_TEST(trial.best() == 1);
    BOOST_TEST(trial.stop == "min_frame");
  }
  for (std::uint64_t seed = 1; seed <= 10; ++seed) BOOST_TEST(run("mads", problem, 9999, seed).best() < 1e-6);
}

BOOST_AUTO_TEST_CASE(a_success_keeps_the_step_and_is_tried_first_and_a_failure_halves_it) {
  const Trial trial =
      run("coordinate_search", box_problem(2, [](auto& x) { return square(x[0]) + square(x[1] + 2.1); }), 10);
  BOOST_TEST(
      (trial.points ==
       std::vector<Vector>{{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}, {0, -2}, {0, -3}, {1, -2}, {-1, -2}, {0, -2.5}}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
