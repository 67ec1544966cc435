#include "tests/support/program.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(export_test, Shell)

constexpr const char* line_study = R"(
problems: [{name: 'a "line", tilted', dimension: 2, lower: -5, upper: 5, start: 1, objective: x1 / 3 + sqrt(x2)}]
algorithms: {axes: {mads: {poll: coordinate_poll, mesh: isotropic}}}
budget: 5
record: all
)";

BOOST_AUTO_TEST_CASE(tables_begin_with_the_columns_of_the_contract) {
  write("s.yaml", line_study);
  output_of({"run", "s.yaml", "--out", "r"});
  BOOST_TEST(output_of({"export", "r", "runs"})
                 .starts_with("algorithm,problem,dimension,seed,status,stop,evaluations,start_value,best,feasible,"
                              "seconds,solver_seconds,x"));
  BOOST_TEST(output_of({"export", "r", "trace"}).starts_with("algorithm,problem,seed,evaluation,best"));
  BOOST_TEST(
      output_of({"export", "r", "history"}).starts_with("algorithm,problem,seed,evaluation,step,status,value,x"));
}

BOOST_AUTO_TEST_CASE(a_run_that_can_be_followed_by_hand) {
  // From (1, 1): (2, 1) is worse and (0, 1) better. With the frame doubled, (0, 3) is worse and (0, -1) fails.
  write("s.yaml", line_study);
  output_of({"run", "s.yaml", "--out", "r"});
  std::string history;
  for (CsvRow row : exported("r", "history")) history += row["step"] + ' ' + row["status"] + ' ' + row["x"] + ';';
  BOOST_TEST(
      history ==
      "start ok 1 1;coordinate_poll ok 2 1;coordinate_poll ok 0 1;coordinate_poll ok 0 3;coordinate_poll failed 0 -1;");
  BOOST_TEST(exported("r", "history").back().at("value") == "nan");

  CsvRow run = exported("r", "runs").at(0);
  BOOST_TEST(run["problem"] == "a \"line\", tilted");
  BOOST_TEST(std::stod(run["start_value"]) == 1.0 / 3 + 1);
  BOOST_TEST(run["status"] + run["stop"] + run["evaluations"] + run["best"] + run["feasible"] + run["x"] ==
             "donebudget51true0 1");
  BOOST_TEST(exported("r", "trace").at(1).at("evaluation") == "3");
  BOOST_TEST(exported("r", "credit").at(0).at("improvements") == "1");
  BOOST_TEST(exported("r", "scores").at(0).at("score") == "1");
  BOOST_TEST(exported("r", "profiles").at(0).at("x") == "1");
}

BOOST_AUTO_TEST_CASE(each_problem_has_a_row_of_scores_over_its_seeds) {
  write("s.yaml", "{problems: [bbob/f1/i1/n2, bbob/f24/i1/n9], algorithms: trust_region, budget: 19, seeds: 1-3}");
  output_of({"run", "s.yaml", "--out", "r"});
  std::string rows;
  for (CsvRow row : exported("r", "problem_scores"))
    rows += row["problem"] + ' ' + row["runs"] + ' ' + row["solved_1e-5"] + ';';
  BOOST_TEST(rows == "bbob/f1/i1/n2 3 1;bbob/f24/i1/n9 3 0;");
}

BOOST_AUTO_TEST_CASE(what_the_store_cannot_give_is_refused) {
  write("s.yaml", "{problems: bbob/f1/i1/n2, algorithms: mads, budget: 5}");
  output_of({"run", "s.yaml", "--out", "r"});
  BOOST_TEST(contains(refusal_of({"export", "r", "traces"}), "did you mean 'trace'?"));
  BOOST_TEST(contains(refusal_of({"export", "r", "history"}), "record: all"));
  BOOST_TEST(contains(refusal_of({"export", "nowhere", "runs"}), "no results.sqlite"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
