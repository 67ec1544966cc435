#include <set>

#include "tests/support/lab.hpp"
#include "tests/support/workshop.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(choices_test, Workshop)

static std::string refusal_of_variable(const std::string& variable, const std::string& objective = "1") {
  return input_error_of(
      [&] { written("{name: p, variables: [{name: a, " + variable + "}], objective: '" + objective + "'}"); });
}

BOOST_AUTO_TEST_CASE(the_simulator_and_the_tables_show_words_and_listed_numbers) {
  script("sim",
         R"sh(log "$(cat "$1")"; case $(cat "$1") in '2.5 "red oak"') echo 1;; 2.5*) echo 2;; *) echo 3;; esac)sh");
  const Ended ended = solve(
      "{variables: [{name: gauge, values: [10, 1, 2.5], start: 10}, {name: alloy, values: [steel, red oak, "
      "'no']}], command: ./sim, budget: 50}");
  BOOST_TEST(contains(ended.out, "stop: exhausted\nevaluations: 9\n"));
  BOOST_TEST(contains(ended.out, "objective: 1\nx:\n  gauge: 2.5\n  alloy: \"red oak\"\n"));
  const Words lines = calls();
  std::set<std::string> expected;
  for (const std::string gauge : {"1 ", "2.5 ", "10 "})
    expected.insert({gauge + "steel", gauge + "\"red oak\"", gauge + "no"});
  BOOST_TEST((std::set(lines.begin(), lines.end()) == expected));
  const std::vector<CsvRow> history = exported("r", "history");
  BOOST_TEST(std::ranges::equal(history, lines, {}, [](const CsvRow& row) { return row.at("x"); }));
  BOOST_TEST(history.at(0).at("variables") == "gauge alloy");
  BOOST_TEST(exported("r", "runs").at(0).at("x") == "2.5 \"red oak\"");
  BOOST_TEST(output_of({"eval", "p.yaml"}, "2.5 \"red oak\"\n2.5,red oak\n1 steel") == "1\n1\n3\n");
  BOOST_TEST(contains(refusal_of({"eval", "p.yaml"}, "1 0"), "unknown value of alloy '0'"));
}

BOOST_AUTO_TEST_CASE(answers_outlive_a_new_order_and_a_new_word) {
  script("sim", "log $x; case $x in oak) echo 1;; tin) echo 5;; *) echo 3;; esac");
  solve("{variables: [{name: a, values: [steel, oak]}], command: ./sim}");
  const Ended ended = solve("{variables: [{name: a, values: [oak, tin, steel]}], command: ./sim}");
  BOOST_TEST((calls() == Words{"steel", "oak", "tin"}));
  BOOST_TEST(contains(ended.out, "objective: 1\nx:\n  a: oak\n"));
}

BOOST_AUTO_TEST_CASE(a_formula_tests_words_and_computes_with_numbers) {
  write("p.yaml", R"(
variables: [{name: g, values: [1, 2.5]}, {name: a, values: [oak, oak-2, red oak]}]
objective: 'g * (a == oak-2 ? 10 : a != "red oak" ? 100 : 1000)'
constraints: [a != oak])");
  BOOST_TEST(contains(output_of({"eval", "p.yaml"}, "2.5 oak-2\n1,red oak"), "25 -1\n1000 -2\n"));
  for (const char* formula : {"a", "2 * a == oak", "a < oak", "a == oak + 1"})
    BOOST_TEST(
        contains(refusal_of_variable("values: [oak, elm]", formula), "takes words, so a formula can only test it"));
  BOOST_TEST(contains(refusal_of_variable("values: [oak, elm]", "a == aok"), "unknown value of a 'aok'"));
}

BOOST_AUTO_TEST_CASE(a_mistake_in_a_formula_is_quoted_with_its_words) {
  for (const std::string rest :
       {"objective: '(a == elm) + b'", "objective: 1, constraints: ['a == elm ? 1 < 2 : 3']",
        "command: cat, constraints: ['(a == elm) + b']", "command: cat, equalities: ['(a == elm) + b == 1']"}) {
    write("p.yaml", "{variables: [{name: a, values: [oak, elm]}], " + rest + "}");
    BOOST_TEST(contains(refusal_of({"eval", "p.yaml"}), "a == elm"));
  }
}

BOOST_AUTO_TEST_CASE(a_doubtful_list_is_refused_with_its_cause) {
  for (const auto& [variable, cause] :
       std::map<std::string, std::string>{{"values: [1, 2, 1O]", "'1O' is a word among numbers"},
                                          {"values: [1, 1.0]", "twice"},
                                          {"values: ['0603', '1206']", "'0603' would become 603"},
                                          {"values: ['3.9', '3.10']", "'3.10' would become 3.1"},
                                          {"values: []", "a list such as"},
                                          {"values: oak elm", "a list such as"},
                                          {"values: [oak, null]", "in quotes"},
                                          {"values: [low, high], ordered: true", "only numbers are ordered"},
                                          {"values: [1, 2], lower: 0", "'lower' does not go with 'values'"},
                                          {"values: [1, 2], start: 1.5", "one of 1, 2"},
                                          {"values: [oak, elm], start: 1", "unknown value of a '1'"},
                                          {"ordered: false", "only with 'values'"}})
    BOOST_TEST(contains(refusal_of_variable(variable), cause));
  BOOST_TEST(
      written("{name: p, variables: [{values: [3, none], ordered: false}], objective: 1}").variables.is_unordered(0));
}

BOOST_AUTO_TEST_CASE(further_starts_are_evaluated_first_and_checked) {
  script("sim", "log $x $y; echo 1");
  const std::string problem =
      "{variables: [{name: w, lower: 0, upper: 2}, {name: a, values: [steel, oak]}], command: ./sim, budget: 4, ";
  solve(problem + "starts: [{w: 0.5}, {a: oak}, [2, oak]]}");
  BOOST_TEST((calls() == Words{"1 steel", "0.5 steel", "1 oak", "2 oak"}));
  BOOST_TEST(contains(solve(problem + "starts: [{w: 3}]}").err, "starts: w: expected a number in [0, 2]"));
  BOOST_TEST(contains(solve(problem + "starts: [{v: 1}]}").err, "unknown variable 'v'"));
  BOOST_TEST(contains(solve(problem + "starts: [1, oak]}").err, "a list of 2 values"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
