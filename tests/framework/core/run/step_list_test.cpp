#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(step_list_test, Lab)

BOOST_AUTO_TEST_CASE(a_finished_solver_sleeps_until_another_step_moves_the_incumbent) {
  std::vector<std::size_t> calls;
  add_solver("sleeper", [&](Context& context) {
    calls.push_back(context.scope().history().appended());
    return Outcome::finished("asleep");
  });
  add_solver("walker", [](Context& context) {
    context.evaluate({Vector{4, 5, 1, -4, -5}.at(context.scope().history().appended() - 1)});
    return context.progress();
  });
  run("[sleeper, walker]", box_problem(1, bowl), 6);
  BOOST_TEST(calls == (std::vector<std::size_t>{1, 4}), boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(a_list_is_finished_when_all_but_its_providers_are) {
  add_solver("done", [](Context& /*context*/) { return Outcome::finished("converged"); });
  BOOST_TEST(run("[uniform: {points: 3}, done]", box_problem(2, flat), 50).evaluations == 4U);
  BOOST_TEST(run("[done, once: uniform]", box_problem(2, flat), 50).stop == "converged");
  BOOST_TEST(run("uniform", box_problem(2, flat), 50).evaluations == 50U);
}

BOOST_AUTO_TEST_CASE(a_reader_whose_value_is_absent_is_skipped) {
  std::vector<Sample> seen;
  add_reader("reader", seen);
  run("[uniform: {points: 2}, select: {min_points: 6}, reader]", box_problem(2, bowl), 9);
  BOOST_TEST_REQUIRE(seen.size() == 2U);
  BOOST_TEST(seen[0].points.size() == 7U);
}

BOOST_AUTO_TEST_CASE(variants_share_their_random_numbers) {
  const Problem problem = box_problem(3, bowl);
  const Trial plain = run("uniform: {points: 2}", problem, 7);
  BOOST_TEST((run("[select, uniform: {points: 3}]", problem, 7).points == plain.points));
  BOOST_TEST((run("uniform: {points: 2}", problem, 7, 2).points != plain.points));
  BOOST_TEST(run("once: [uniform: {points: 2}, uniform: {points: 2}]", problem, 7).evaluations == 5U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
