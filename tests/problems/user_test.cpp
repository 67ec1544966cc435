#include "framework/pipeline/yaml.hpp"
#include "framework/study/file/problem_list.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(user_test, Lab)

static Problem problem_from(const std::string& text) {
  return read_problems(parse_yaml(text, "own.yaml"), Registry::linked(), "own").front();
}

static std::string refusal_of(const std::string& text) {
  return input_error_of([&] { problem_from(text); });
}

BOOST_AUTO_TEST_CASE(the_short_form_takes_a_number_or_a_list) {
  const Problem problem = problem_from(
      "{dimension: 3, lower: [-5, 0, -pi], upper: 5, start: 1, objective: (x1 - 2)^2 + x2^2 + abs(x3), "
      "constraints: [1 - x1 - x2]}");
  BOOST_TEST(near(problem.variables.lower(), {-5, 0, -M_PI}));
  BOOST_TEST(near(problem.start, {1, 1, 1}));
  Vector outputs(2);
  problem.open(Random(1))(Vector{0, 3, -4}, outputs);
  BOOST_TEST(near(outputs, {17, -2}));
}

BOOST_AUTO_TEST_CASE(named_variables_start_in_the_middle_by_default) {
  const Problem problem = problem_from(
      "variables: [{name: width, lower: 1, upper: 2}, {name: bolts, lower: 2, upper: 11, granularity: 1}, {name: z}]\n"
      "objective: width * bolts + z");
  BOOST_TEST(near(problem.start, {1.5, 7, 0}));
  BOOST_TEST(near(run("mads: {}", problem, 1).best(), 10.5));
}

BOOST_AUTO_TEST_CASE(a_constrained_problem_is_solved_from_an_infeasible_start) {
  const Trial trial =
      run("mads", problem_from("{dimension: 2, lower: -5, upper: 5, objective: x1^2 + x2^2, constraints: 2 - x1 - x2}"),
          5000);
  BOOST_TEST(trial.trace.back().violation == 0);
  BOOST_TEST(near(trial.best(), 2, 0.01));
}

BOOST_AUTO_TEST_CASE(mistakes_name_their_line_and_cause) {
  BOOST_TEST(contains(refusal_of("dimension: 2\nobjective: x1 + x3"), "own.yaml:2: objective: "));
  BOOST_TEST(contains(refusal_of("dimension: 2\nobjective: x1 + x3"), "unknown name 'x3'"));
  BOOST_TEST(contains(refusal_of("dimension: 2\nlower: [1, 2, 3]\nobjective: x1"),
                      "own.yaml:2: lower: expected one number or a list of 2"));
  BOOST_TEST(contains(refusal_of("{dimension: 1, lower: 2, upper: 1, objective: x1}"), "expected lower <= upper"));
  BOOST_TEST(contains(refusal_of("{dimension: 1, upper: 1, start: 2, objective: x1}"), "expected a start in"));
  BOOST_TEST(contains(refusal_of("{dimension: 1, lower: 0.2, upper: 0.8, granularity: 1, objective: x1}"),
                      "no multiple of 1"));
  BOOST_TEST(contains(refusal_of("{variables: [{name: a}, {name: a}], objective: a}"), "two variables are named 'a'"));
  BOOST_TEST(contains(refusal_of("{dimension: 1, objectve: x1}"), "did you mean 'objective'?"));
}

BOOST_AUTO_TEST_CASE(a_surrogate_is_an_expression_or_has_constraints_of_its_own) {
  const std::string base = "{dimension: 1, start: 1, objective: x1, constraints: [2 * x1], surrogate: ";
  const auto outputs_of = [&](const std::string& surrogate) {
    const Problem problem = problem_from(base + surrogate + "}");
    Vector outputs(1 + problem.surrogate->constraints);
    problem.surrogate->open(Random(1))(Vector{3}, outputs);
    return outputs;
  };
  BOOST_TEST(near(outputs_of("x1^2"), {9, 6}));
  BOOST_TEST(near(outputs_of("{objective: -x1, constraints: []}"), Vector{-3}));
  BOOST_TEST(problem_from(base + "x1}").fingerprint() != problem_from(base + "-x1}").fingerprint());
  BOOST_TEST(contains(refusal_of(base + "\n x2}"), "own.yaml:2"));
  BOOST_TEST(contains(refusal_of(base + "{objectiv: x1}}"), "objectiv"));
}

BOOST_AUTO_TEST_CASE(bounds_that_stand_for_none_do_not_set_the_step) {
  BOOST_TEST(
      run("mads",
          problem_from("{dimension: 2, lower: -1e20, upper: 1e20, start: 1, objective: (x1 - 3)^2 + (x2 - 2)^2}"), 999)
          .best() < 1e-12);
}

BOOST_AUTO_TEST_CASE(a_whole_variable_on_a_log_scale_is_whole_and_never_repeated) {
  const Trial trial = run(
      "uniform", problem_from("{dimension: 1, type: integer, scale: log, lower: 1, upper: 1000, objective: x1}"), 100);
  BOOST_TEST(trial.points.at(0) == Vector{32});
  Vector values = trial.values;
  std::ranges::sort(values);
  BOOST_TEST((std::ranges::adjacent_find(values) == values.end() && values[0] == 1 && values[50] < 200));
  BOOST_TEST(std::ranges::all_of(values, [](double value) { return value == std::floor(value); }));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
