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
    forget_runs();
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

BOOST_AUTO_TEST_CASE(the_first_round_stands_for_a_start_that_takes_no_call) {
  script("sim", std::string("[ -f licence ] || { log; echo no licence >&2; exit 3; }; ") + prints_distance_and_sum);
  write("old.csv", "x1,x2,gap\n0,0,5\n");
  for (const std::string cause : {"constraints: [x1 >= 1]", "earlier: old.csv"}) {
    BOOST_TEST_INFO_SCOPE(cause);
    for (const char* file : {"r", "calls", "licence"}) remove_all(path() / file);
    const std::string problem = square_with(cause + ", name: p");
    write("s.yaml", "{problems: [" + problem + "], analyses: [sobol: {samples: 16}]}");
    BOOST_TEST(contains(sonde({"run", "s.yaml", "--out", "r/analysis"}).err, "no licence"));
    BOOST_TEST(contains(solve(problem, {"--budget", "10"}).err, "no licence"));
    BOOST_TEST(calls().size() == 2U);
    write("licence", "");
    const Ended mended = solve(problem, {"--budget", "10"});
    BOOST_TEST(field_of(mended.out, "feasible") == "true");
    BOOST_TEST(calls().size() == 12U);
  }
}

BOOST_AUTO_TEST_CASE(they_hold_for_the_numbers_that_a_format_has_rounded) {
  script("sim", R"sh(log "$1 $2"; awk "BEGIN { print ($1 - 2)^2 + ($2 - 1)^2 }")sh");
  const Ended ended = solve(
      "{dimension: 2, lower: 1, upper: 5, start: [1.2, 3], command: './sim {{x1:.3e}} {{x2:.3e}} 2> /dev/null', "
      "constraints: [x1 < x2], budget: 40}");
  BOOST_TEST(near(std::stod(field_of(ended.out, "objective")), 0.5, 0.05));
  BOOST_TEST(std::ranges::all_of(
      calls(), [](const std::string& line) { return std::stod(line) < std::stod(line.substr(line.find(' '))); }));
}

BOOST_AUTO_TEST_CASE(the_user_learns_of_own_points_that_break_one) {
  write("old.csv", "x1,x2,gap\n0,0,5\n2,1,0\n3,1,1\n");
  write(
      "p.yaml",
      "dimension: 2\noutputs: {gap: objective}\nconstraints: [x1 <= 1]\nearlier: old.csv\nstarts:\n- [0, 1]\n- [4, 0]");
  const std::string said = sonde({"ask", "p.yaml"}).err;
  BOOST_TEST(contains(
      said, "old.csv:3: this earlier result breaks 'x1 <= 1', so it counts as infeasible, like 1 row after it"));
  BOOST_TEST(contains(said, "p.yaml:7: this start breaks 'x1 <= 1'"));

  write("p.yaml", "{dimension: 1, lower: 0, upper: 1, outputs: {gap: objective}, constraints: [x1 >= 2], budget: 5}");
  BOOST_TEST(contains(sonde({"ask", "p.yaml"}).err, "it violates 'x1 >= 2'"));
  write("p.yaml", "{dimension: 1, outputs: {gap: objective}, constraints: [x1 <= 66,5]}");
  BOOST_TEST(contains(refusal_of({"ask", "p.yaml"}), "'5' names no variable and no output"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
