#include <sstream>

#include "tests/support/workshop.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(repair_test, Workshop)

constexpr const char* prints_distance =
    R"sh(log $x $y $z; awk '{ printf "%.17g\n", ($1 - 0.2)^2 + ($2 - 0.7)^2 + ($3 - 0.4)^2 }' "$1")sh";

static std::string cube_with(const std::string& more) {
  return "{dimension: 3, lower: 0, upper: 1, command: ./sim, " + more + "}";
}

static Vector numbers_on(const std::string& line) {
  std::istringstream fields(line);
  return {std::istream_iterator<double>(fields), {}};
}

static bool is_mixture(const std::string& line) {
  const Vector x = numbers_on(line);
  return std::abs(x.at(0) + x.at(1) + x.at(2) - 1) < 1.001e-6;
}

BOOST_AUTO_TEST_CASE(a_point_moves_to_the_nearest_that_meets_the_constraints_and_the_bounds) {
  script("sim", prints_distance);
  for (const auto& [problem, nearest] : std::map<std::string, Vector>{
           {"start: [0.9, 0.6, 0.3], constraints: [x1 + x2 + x3 <= 1.2]", {0.7, 0.4, 0.1}},
           {"start: [0.9, 0.7, 0.1], constraints: [x1 + x2 + x3 <= 1]", {0.6, 0.4, 0}},
           {"start: [0.6, 0.8, 0], constraints: [x1^2 + x2^2 + x3^2 <= 0.25]", {0.3, 0.4, 0}},
           {"start: [0.9, 0.6, 0.3], granularity: [0.001, 0, 0], constraints: [x1 + x2 + x3 <= 1.1994]",
            {0.7, 0.3997, 0.0997}},
           {"start: [0.1, 0.9, 0.5], constraints: [1e9 * x1 >= 2e8, 1e-9 * x2 <= 6e-10]", {0.2, 0.6, 0.5}}}) {
    BOOST_TEST_INFO_SCOPE(problem);
    forget_runs();
    solve(cube_with(problem + ", budget: 1, algorithm: {repair: [mads]}"));
    const Vector called = numbers_on(calls().at(0));
    for (std::size_t i = 0; i < nearest.size(); ++i) BOOST_TEST(std::abs(called.at(i) - nearest[i]) < 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(auto_fills_its_slots_with_mixtures_and_finds_the_best) {
  script("sim", prints_distance);
  for (const std::string granularity : {"0", "0.01"}) {
    BOOST_TEST_INFO_SCOPE(granularity);
    remove_all(path() / "r");
    const Ended ended =
        solve(cube_with("constraints: [x1 + x2 + x3 == 1], parallel: 8, budget: 80, granularity: " + granularity));
    BOOST_TEST(std::abs(std::stod(field_of(ended.out, "objective")) - 0.03) < 1e-5);  // Each share is 0.1 too low.
    BOOST_TEST(std::stoi(exported("r", "runs").at(0).at("rounds")) <= 14);
  }
  BOOST_TEST(calls().size() == 160U);
  BOOST_TEST(std::ranges::all_of(calls(), is_mixture));
}

BOOST_AUTO_TEST_CASE(it_keeps_the_words_and_the_whole_numbers_where_the_rest_suffice) {
  script("sim", "log $x $y $z; echo 1");
  const auto first_call = [this](const std::string& limit) {
    forget_runs();
    solve(
        "{variables: [{name: heat, lower: 20, upper: 80, start: 70}, {name: hours, type: integer, lower: 1, upper: 9, "
        "start: 8}, {name: metal, values: [Pd, Ni], start: Ni}], command: ./sim, budget: 1, "
        "constraints: ['heat * hours <= (metal == Ni ? " +
        limit + " : 1000)']}");
    return calls().at(0);
  };
  const std::string cooler = first_call("400");
  BOOST_TEST(near(std::stod(cooler), 50, 1e-6));
  BOOST_TEST(cooler.ends_with(" 8 Ni"));
  const std::string shorter = first_call("100");
  BOOST_TEST(numbers_on(shorter).at(0) * numbers_on(shorter).at(1) <= 100);
  BOOST_TEST(shorter.ends_with(" Ni"));
}

BOOST_AUTO_TEST_CASE(inside_a_subspace_it_moves_only_the_free_variables) {
  script("sim", prints_distance);
  const Ended ended = solve(
      "{variables: [{lower: 0, upper: 1, start: 0.1}, {lower: 0, upper: 1, start: 0.4}, {values: [0, 0.5]}], "
      "starts: [{x2: 0.3}], command: ./sim, constraints: [x1 + x2 + x3 <= 0.5], budget: 30, "
      "algorithm: [continuous_variables, subspace: [repair: [uniform]]]}");
  BOOST_TEST(calls().size() == 30U);
  BOOST_TEST(std::ranges::all_of(calls(), [](const std::string& line) { return line.ends_with(" 0"); }));
  BOOST_TEST(!contains(ended.err, "broke a known constraint"));
}

BOOST_AUTO_TEST_CASE(it_leaves_alone_what_only_a_call_can_tell) {
  script("sim", prints_distance);
  const auto points_of = [this](const std::string& algorithm) {
    forget_runs();
    solve(
        cube_with("outputs: {gap: objective}, constraints: [gap + x1 <= 0.1], equalities: [x2 == x3], budget: 20, "
                  "algorithm: " +
                  algorithm));
    return calls();
  };
  const Words plain = points_of("sqp");
  BOOST_TEST(plain.size() > 5U);
  BOOST_TEST(points_of("{repair: [sqp]}") == plain);
}

BOOST_AUTO_TEST_CASE(an_analyzer_keeps_its_own_design) {
  script("sim", "echo $x");
  write("s.yaml",
        "{problems: [" + cube_with("name: p, constraints: [x1 + x2 <= 1.3]") + "], analyses: {a: {repair: [morris]}}}");
  output_of({"run", "s.yaml", "--out", "r"});
  std::map<std::string, double> effects;
  for (const CsvRow& row : exported("r", "indices")) {
    if (row.at("index") == "mu_star") effects[row.at("variable")] = std::stod(row.at("value"));
  }
  BOOST_TEST(near(effects.at("x1"), 1, 1e-9));
  BOOST_TEST(effects.at("x2") == 0);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
