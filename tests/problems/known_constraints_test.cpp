#include "tests/support/workshop.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(known_constraints_test, Workshop)

constexpr const char* prints_distance_and_sum =
    R"sh(log $x $y; awk '{ printf "%.17g %.17g\n", ($1 - 2)^2 + ($2 - 1)^2, $1 + $2 }' "$1")sh";

static std::string square_with(const std::string& more) {
  return "{dimension: 2, lower: -5, upper: 5, command: ./sim, outputs: {gap: objective, total: response}, " + more +
         "}";
}

BOOST_AUTO_TEST_CASE(a_point_that_breaks_one_costs_no_call_and_solvers_find_the_way_in) {
  script("sim", prints_distance_and_sum);
  for (const std::string algorithm : {"{auto: {repair: 0}}", "mads", "cma_es", "nelder_mead"}) {
    BOOST_TEST_INFO_SCOPE(algorithm);
    remove_all(path() / "r");
    remove(path() / "calls");
    const Ended ended = solve(
        square_with("constraints: [(x1 + 2)^2 + (x2 + 2)^2 <= 1], budget: 150, parallel: 2, algorithm: " + algorithm));
    BOOST_TEST(near(std::stod(field_of(ended.out, "objective")), 16, 0.05));  // The disc's centre is 5 away.
    BOOST_TEST(contains(ended.err, "broke a known constraint, and cost no call"));
    BOOST_TEST(field_of(ended.out, "evaluations") == std::to_string(calls().size()));
    BOOST_TEST(std::ranges::all_of(calls(), [](const std::string& line) {
      return square(std::stod(line) + 2) + square(std::stod(line.substr(line.find(' '))) + 2) <= 1;
    }));
  }
  BOOST_TEST(sonde({"eval", "p.yaml"}, {.input = "0 -2"}).out == "nan 3 nan\n");
}

BOOST_AUTO_TEST_CASE(formulas_on_outputs_and_equalities_come_after_the_call_and_spoil_no_answer) {
  script("sim", prints_distance_and_sum);
  BOOST_TEST(
      near(std::stod(field_of(solve(square_with("constraints: [total <= 1], budget: 60")).out, "objective")), 2, 1e-3));
  const Ended ended = solve(square_with("equalities: [x1 == x2 - 1], budget: 60"));
  BOOST_TEST(near(std::stod(field_of(ended.out, "objective")), 2, 1e-3));
  BOOST_TEST(std::ranges::count(calls(), "0 0") == 1);
}

BOOST_AUTO_TEST_CASE(a_run_ends_if_no_point_meets_them) {
  script("sim", prints_distance_and_sum);
  for (const std::string algorithm : {"auto", "uniform"}) {
    const Ended ended = solve(square_with("constraints: [x1 >= 6], budget: 20, algorithm: " + algorithm));
    BOOST_TEST(field_of(ended.out, "feasible") == "false");
    BOOST_TEST(contains(ended.err, "it violates 'x1 >= 6'"));
  }
  BOOST_TEST(calls().empty());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
