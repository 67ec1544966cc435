#include "tests/support/workshop.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(solve_test, Workshop)

BOOST_AUTO_TEST_CASE(it_shows_improvements_and_ends_with_the_best_point_by_name) {
  const Ended ended = solve(
      "{variables: [{name: width, lower: 0, upper: 4}, {name: bolts, type: integer, lower: 0, upper: 9}], objective: 7 "
      "- (width - 1)^2 - (bolts - 6.2)^2, maximize: true}");
  BOOST_TEST(contains(ended.err, "1              4.56           0  start"));
  BOOST_TEST(ended.out.starts_with("stop: budget\nevaluations: 2000\n"));
  BOOST_TEST(contains(ended.out, "feasible: true\nobjective: 6.96\nx:\n  width: 1\n  bolts: 6\n"));
  BOOST_TEST(exported("r", "runs").at(0).at("best") == "6.96");
  BOOST_TEST(exported("r", "runs").at(0).at("algorithm") == "auto");
  BOOST_TEST(exported("r", "trace").back().at("best") == "6.96");
  BOOST_TEST(exported("r", "scores").at(0).at("score") == "1");
}

BOOST_AUTO_TEST_CASE(with_nothing_feasible_it_says_so_and_gives_the_least_violation) {
  script("sim", R"(awk '{ print "nan", 1 + ($1 - 2)^2 }' "$1")");
  const Ended ended = solve("{dimension: 1, command: ./sim, outputs: [objective, hard_constraint], budget: 30}");
  BOOST_TEST(ended.status == 0);
  BOOST_TEST(field_of(ended.out, "feasible") + field_of(ended.out, "violation") + field_of(ended.out, "x1") ==
             "false12");
}

BOOST_AUTO_TEST_CASE(a_target_stagnation_and_time_each_stop_it) {
  script("sim", R"(awk '{ print ($1 - 3)^2 }' "$1")");
  const auto stopped = [this](const std::string& rule) {
    const Ended ended = solve("{dimension: 1, command: ./sim, algorithm: coordinate_search, stop: {" + rule + "}}");
    return field_of(ended.out, "stop") + ' ' + field_of(ended.out, "evaluations");
  };
  BOOST_TEST(stopped("target: 1") == "target 3");
  BOOST_TEST(stopped("stagnation: 5") == "stagnation 9");
  script("sim", "sleep 0.3; echo 1");
  BOOST_TEST(stopped("time: 0.2") == "time 1");
  BOOST_TEST(field_of(solve("{dimension: 1, objective: x1, maximize: true, stop: {target: 50}}").out, "stop") ==
             "target");
}

BOOST_AUTO_TEST_CASE(the_command_line_overrides_the_file) {
  BOOST_TEST(field_of(solve("{dimension: 2, objective: x1, algorithm: mads, budget: 9}",
                            {"--algorithm", "uniform: {points: 3}", "--budget", "2 * n"})
                          .out,
                      "evaluations") == "4");
  BOOST_TEST(exported("r", "credit").at(0).at("step") == "uniform");
  BOOST_TEST(contains(refusal_of({"solve", "p.yaml", "--algorithm", "mad"}), "did you mean 'mads'"));
  BOOST_TEST(contains(refusal_of({"solve", "p.yaml", "--budget", "0"}), "--budget"));
  BOOST_TEST(contains(refusal_of({"solve", "p.yaml", "--seed", "1-2"}), "one run"));
}

BOOST_AUTO_TEST_CASE(the_worked_example_ends_feasible_from_either_file) {
  for (const char* file : {"problem.yaml", "param.txt"}) {
    const std::string out = output_of({"solve", source_path("studies/heat-sink") / file, "--budget", "150"});
    BOOST_TEST(field_of(out, "feasible") == "true");
    BOOST_TEST(std::stod(field_of(out, "objective")) < 110);
  }
}

BOOST_AUTO_TEST_CASE(a_violation_that_overflows_is_not_blamed_on_noise) {
  write("huge.yaml",
        "{dimension: 1, lower: 0, upper: 9, objective: -x1, constraints: [1e160 * (x1 + 1) <= 2], budget: 60}");
  const Ended ended = sonde({"solve", "huge.yaml"});
  BOOST_TEST(ended.status == 1);
  BOOST_TEST(contains(ended.err, "the squares of the violations overflow"), ended.err);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
