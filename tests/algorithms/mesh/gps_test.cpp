#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(gps_test, Lab)

BOOST_AUTO_TEST_CASE(it_polls_the_given_directions_and_follows_tau_and_omega) {
  const Trial trial =
      run("gps: {directions: [[1, 1], [-1, 0], [0, -1]], tau: 3, omega_plus: 1, omega_minus: -2, last_success_first: "
          "false}",
          box_problem(2, [](auto& x) { return std::abs(x[0] + 1) + std::abs(x[1]); }), 7);
  const std::vector<Vector> expected{{0, 0}, {1, 1}, {-1, 0}, {2, 3}, {-4, 0}, {-1, -3}, {-2.0 / 3, 1.0 / 3}};
  for (std::size_t k = 0; k < expected.size(); ++k) BOOST_TEST(near(trial.points.at(k), expected[k]));
}

BOOST_AUTO_TEST_CASE(a_search_is_rounded_to_the_mesh_and_spares_the_poll) {
  add_solver("guess", [](Context& context) {
    context.evaluate({1.2, 0.9});
    return context.progress();
  });
  BOOST_TEST(
      (run("once: [gps: {search: [guess]}]", box_problem(2, bowl), 99).points == std::vector<Vector>{{0, 0}, {1, 1}}));
}

BOOST_AUTO_TEST_CASE(other_steps_can_poll_in_its_place) {
  const Trial trial = run("gps: {poll: coordinate_poll}", box_problem(2, bowl), 99);
  BOOST_TEST(trial.proposed_by("coordinate_poll") == 98U);
}

BOOST_AUTO_TEST_CASE(directions_that_do_not_span_positively_are_refused) {
  for (const char* directions :
       {"[[1, 0], [0, 1], [-1, 0]]", "[[1, 0], [-1, 0]]", "[[1, 0], [0, 1], [1, -1]]", "[[1], [2]]", "[[0, 0]]"}) {
    BOOST_TEST(contains(error_in(fmt::format("gps: {{directions: {}}}", directions)), "do not span positively"));
  }
  BOOST_TEST(error_in("gps: {directions: [[1, 0], [0, 1], [-100, -1]]}") == "no error");
}

BOOST_AUTO_TEST_CASE(rows_of_another_shape_are_refused_with_their_line) {
  BOOST_TEST(contains(error_in("gps:\n  directions:\n  - [1, 0]\n  - [1]"),
                      "test.yaml:4: directions of gps: row 2 has the length 1"));
  BOOST_TEST(contains(error_in("gps: {directions: [1, -1]}"), "a list of numbers for each row"));
  BOOST_TEST(contains(error_in("gps: {directions: [[n], [-1]]}"), "expected a constant"));
  BOOST_TEST(contains(error_in("gps: {directions: 3n}"), "a list of lists of n numbers, or 2n or n+1"));
  BOOST_TEST(
      contains(attempt("gps: {directions: [[1], [-1]]}", box_problem(2, bowl), 9).error, "the length 1, but n is 2"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
