#include "framework/core/base/words.hpp"
#include "tests/support/workshop.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(earlier_test, Workshop)

constexpr const char* prints_ellipse =
    R"sh(log $x $y; awk '{ printf "%.17g\n", ($1 - 1.3)^2 + 4 * ($2 + 0.7)^2 + $1 * $2 }' "$1")sh";

static std::string grid_of_ellipse() {
  std::string table = "a,b,cost\n";
  for (int a = -4; a <= 4; a += 2) {
    for (int b = -4; b <= 4; b += 2)
      table += fmt::format("{},{},{}\n", a, b, square(a - 1.3) + 4 * square(b + 0.7) + a * b);
  }
  return table;
}

static std::string plane_with(const std::string& more) {
  return "{name: p, variables: [{name: a, lower: -5, upper: 5}, {name: b, lower: -5, upper: 5}], command: ./sim, "
         "outputs: {cost: objective}, " +
         more + "}";
}

BOOST_AUTO_TEST_CASE(with_25_points_of_a_quadratic_auto_is_at_the_optimum_within_six_calls) {
  script("sim", prints_ellipse);
  write("old.csv", grid_of_ellipse());
  for (const std::string slots : {"1", "8"}) {
    const Ended ended = solve(plane_with("earlier: old.csv, budget: 6, parallel: " + slots));
    // The gradient vanishes where 2a + b = 2.6 and a + 8b = -5.6.
    BOOST_TEST(near(std::stod(field_of(ended.out, "a")), 1.76, 1e-6));
    BOOST_TEST(near(std::stod(field_of(ended.out, "b")), -0.92, 1e-6));
    BOOST_TEST(exported("r", "trace").at(0).at("evaluation") == "0");
  }
  BOOST_TEST(contains(output_of({"explain", "p.yaml", "--out", "r"}), "quadratic_search"));
  output_of({"report", "r"});
}

BOOST_AUTO_TEST_CASE(earlier_points_cost_nothing_and_give_the_start_unless_there_is_one) {
  script("sim", prints_ellipse);
  write("old.csv", grid_of_ellipse());
  const Ended ended =
      solve(plane_with("earlier: old.csv, budget: 1, algorithm: [coordinate_search: {initial_frame: 2}]"));
  BOOST_TEST(field_of(ended.out, "evaluations") == "1");
  BOOST_TEST((calls() == Words{"3 0"}));  // The best row is (2, 0), and its neighbours at the distance 2 are known.
  solve(replaced(plane_with("earlier: old.csv, budget: 1"), "name: a,", "name: a, start: 5,"));
  BOOST_TEST(calls().back() == "5 0");
}

BOOST_AUTO_TEST_CASE(an_analyzer_reads_them_without_a_call) {
  script("sim", "log; exit 1");
  write("old.csv", "a,b,cost\n0,0,0\n1,0,3\n0,1,4\n1,1,7\n0.5,0.5,3.5\n");
  write("s.yaml", "{problems: [" + plane_with("earlier: old.csv") + "], analyses: [src]}");
  output_of({"run", "s.yaml", "--out", "r"});
  const std::vector<CsvRow> indices = exported("r", "indices");
  BOOST_TEST(near({std::stod(indices.at(0).at("value")), std::stod(indices.at(1).at("value"))}, {0.6, 0.8}));
  BOOST_TEST(calls().empty());
}

BOOST_AUTO_TEST_CASE(each_unusable_row_is_named_and_never_the_answer) {
  script("sim", "log $x $y $z; echo 50 -1");
  write("old.csv",
        "March\nrun;Width "
        "(mm);gauge;alloy;mass;stress\n1;0,5;1;oak;3,76;0,3\n2;1;2,5;Oak;3,05;-1,7\n3;7;1;oak;1;-1\n4;1;3;oak;1;-1\n"
        "5;1;1;tin;1;-1\n6;1,1;1;oak;;-1\n7;1,5;1;oak;failed;\n8;0,7;1;oak;2;-1\n9;0,7;1;oak;2,5;-1\n10;1;2,5;oak;3,05;"
        "-1,7\n"
        "11;0,9;1;oak;ca. 2;-1\n12;0,8;1\nMean;1;1;oak;2;-1\n");
  const Ended ended = solve(
      "{variables: [{name: width, lower: 0, upper: 2}, {name: gauge, values: [1, 2.5]}, {name: alloy, values: [elm, "
      "oak]}], "
      "command: ./sim, outputs: {mass: objective, stress: constraint}, earlier: old.csv, budget: 1, "
      "starts: [[1.5, 1, oak], [0.7, 1, oak]]}");
  for (const auto& [line, cause] : std::map<int, std::string>{{5, "width = 7 is out of its bounds [0, 2]"},
                                                              {6, "gauge = 3 is none of its values"},
                                                              {7, "alloy = 'tin' is none of its values"},
                                                              {8, "it has no value of mass"},
                                                              {10, "it is in conflict with line 11"},
                                                              {11, "it is in conflict with line 10"},
                                                              {13, "'ca. 2' under mass is no plain number"},
                                                              {14, "it has no value of alloy"},
                                                              {15, "it sums up other rows"}})
    BOOST_TEST(contains(ended.err, fmt::format("old.csv:{}: this earlier result is left out, as {}", line, cause)));
  BOOST_TEST(field_of(ended.out, "objective") == "3.05");
  BOOST_TEST((calls() == Words{"0.7 1 oak"}));  // The known failure is not paid for again, but the conflict is settled.
}

BOOST_AUTO_TEST_CASE(a_history_is_read_by_its_names_in_any_order_of_the_variables) {
  script("sim", prints_ellipse);
  const std::string first = solve(plane_with("budget: 12")).out;
  write("old.csv", output_of({"export", "r", "history"}));
  script("sim", "echo 100");
  const std::string second =
      solve("{variables: [{name: b}, {name: a}], command: ./sim, earlier: old.csv, budget: 1}").out;
  for (const char* key : {"objective", "a", "b"})
    BOOST_TEST(std::stod(field_of(second, key)) == std::stod(field_of(first, key)));
}

BOOST_AUTO_TEST_CASE(a_history_keeps_the_names_of_outputs_whose_roles_change) {
  script("sim", "echo 1 -2");
  solve("{dimension: 1, command: ./sim, outputs: {mass: objective, sag: constraint}, budget: 1}");
  write("old.csv", output_of({"export", "r", "history"}));
  script("sim", "echo 9 9");
  const Ended ended =
      solve("{dimension: 1, command: ./sim, outputs: {mass: response, sag: objective}, earlier: old.csv, budget: 1}");
  BOOST_TEST(contains(ended.out, "outputs:\n  sag: -2\n  mass: 1\n"));
}

BOOST_AUTO_TEST_CASE(a_row_whose_status_is_not_complete_is_no_result) {
  script("sim", "echo 9");
  write("old.csv",
        "number,value,params_a,params_b,state\n0,3,1,1,COMPLETE\n1,0.001,2,2,PRUNED\n2,0,3,3,timeout\n3,85%,4,4,\n");
  const Ended ended = solve(plane_with("earlier: old.csv, budget: 1"));
  BOOST_TEST(field_of(ended.out, "objective") == "3");
  BOOST_TEST(contains(ended.err, "old.csv:3: this earlier result is left out, as its status is 'PRUNED'"));
  write("old.csv", "\"a\" \"b\" \"cost\"\n\"1\" 1 1 4\n\"2\" 2 2 5\n");  // R's write.table writes this.
  BOOST_TEST(field_of(solve(plane_with("earlier: old.csv, budget: 1")).out, "objective") == "4");
}

BOOST_AUTO_TEST_CASE(a_table_that_does_not_fit_is_refused) {
  script("sim", prints_ellipse);
  for (const auto& [table, cause] : std::map<std::string, std::string>{
           {"a,b,price\n1,1,1\n", "old.csv:1: expected a column named 'cost'"},
           {"a,cost\n1,1\n", "old.csv:1: expected a column named 'b'"},
           {"a,b,cost\n1,1,1,5\n", "old.csv:2: expected 3 cells"},
           {"a;b;cost\n1;1;1,500\n", "ambiguous"},
           {"a,b,cost\n9,1,1\n", "no earlier result is usable"},
           {"a,b,cost,status\n1,1,5,0\n2,2,0,137\n", "old.csv:3: the column 'status' has both 0 and 137"},
           {"a,b,cost\n", "no row"}}) {
    write("old.csv", table);
    const Ended ended = solve(plane_with("earlier: old.csv"));
    BOOST_TEST(ended.status == 2);
    BOOST_TEST(contains(ended.err, cause));
  }
}

BOOST_AUTO_TEST_CASE(an_edit_of_the_table_makes_another_run) {
  script("sim", "echo 9");
  write("s.yaml",
        "{problems: [" + plane_with("earlier: old.csv, maximize: true") + "], algorithms: [mads], budget: 2}");
  for (const std::string best : {"12", "15"}) {
    write("old.csv", "a,b,cost\n0,0,1\n1,1," + best);
    output_of({"run", "s.yaml", "--out", "r"});
    BOOST_TEST(exported("r", "runs").at(0).at("best") == best);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
