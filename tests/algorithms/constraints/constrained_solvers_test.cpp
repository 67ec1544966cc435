#include <numeric>

#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(constrained_solvers_test, Lab)

struct Method {
  std::string name;
  std::size_t slots;

  /// Spare slots take calls, so several slots get three times the budget.
  Trial run(Lab& lab, Problem problem, std::size_t budget) const {
    problem.slots = slots;
    return lab.run(name, problem, slots > 1 ? 3 * budget : budget);
  }

  friend std::ostream& operator<<(std::ostream& out, const Method& method) {
    return out << method.name << " with " << method.slots << " slots ";
  }
};

static const std::vector<Method> sqp_methods{{"sqp", 1},
                                             {"sqp", 3},
                                             {"sqp", 8},
                                             {"constrained_descent", 1},
                                             {"constrained_descent", 3},
                                             {"constrained_descent", 8}};

/// These are problems 71, 35 and 6 of Hock and Schittkowski (1981), with their published optima.
static std::vector<std::pair<Problem, double>> published_problems() {
  return {
      {written("{dimension: 4, lower: 1, upper: 5, start: [1, 5, 5, 1], objective: x1 * x4 * (x1 + x2 + x3) + x3, "
               "constraints: [x1 * x2 * x3 * x4 >= 25], equalities: [x1^2 + x2^2 + x3^2 + x4^2 == 40]}"),
       17.0140173},
      {written(
           "{dimension: 3, lower: 0, start: 0.5, constraints: [x1 + x2 + 2 * x3 <= 3], objective: 9 - 8 * x1 - 6 * x2 "
           "- 4 * x3 + 2 * x1^2 + 2 * x2^2 + x3^2 + 2 * x1 * x2 + 2 * x1 * x3}"),
       1.0 / 9},
      {written("{dimension: 2, start: [-1.2, 1], objective: (1 - x1)^2, equalities: [10 * (x2 - x1^2)]}"), 0}};
}

static Verdict ends_feasible_at(const Trial& trial, double optimum, double tolerance) {
  return trial.trace.back().violation == 0 ? near(trial.best(), optimum, tolerance)
                                           : near(trial.trace.back().violation, 0, 0);
}

BOOST_AUTO_TEST_CASE(they_reach_published_optima) {
  for (const auto& [problem, optimum] : published_problems()) {
    for (const Method& method : sqp_methods)
      BOOST_TEST(ends_feasible_at(method.run(*this, problem, 50 * (problem.dimension() + 1)), optimum, 1e-5),
                 method << optimum);
    for (const std::string inner : {"model_descent", "trust_region", "{evaluations: 300, steps: nelder_mead}"})
      BOOST_TEST(ends_feasible_at(run("augmented_lagrangian: " + inner, problem, 3000), optimum, 1e-3),
                 inner << optimum);
  }
}

/// The start lies in a corner, the first constraint is constant, and the second falls along every axis.
BOOST_AUTO_TEST_CASE(they_leave_a_corner_beside_a_constant_constraint) {
  const Problem problem = written(
      "{dimension: 3, lower: 0, start: 0, objective: x1^2 + 2 * x2^2 + 2 * x3^2, constraints: [-1, x1 + x2 + x3 >= "
      "2]}");
  for (const Method& method : sqp_methods)
    BOOST_TEST(ends_feasible_at(method.run(*this, problem, 200), 2, 1e-5), method);
}

BOOST_AUTO_TEST_CASE(the_units_of_the_outputs_do_not_matter) {
  const Problem problem = written(
      "{dimension: 2, start: [3, 2], objective: 1e9 * (x1 + x2), constraints: [1e-9 * (x1^2 + x2^2 - 2), 1e12 * (-5 - "
      "x1)]}");
  for (const Method& method : sqp_methods)
    BOOST_TEST(ends_feasible_at(method.run(*this, problem, 150), -2e9, 1e4), method);
}

BOOST_AUTO_TEST_CASE(constraints_that_cannot_all_hold_end_near_their_compromise_and_are_named) {
  const Problem problem = written("{dimension: 2, start: [4, 4], objective: x2^2, constraints: [x1 <= 0, x1 >= 2]}");
  for (const Method& method : sqp_methods) {
    const Trial trial = method.run(*this, problem, 2000);
    BOOST_TEST(trial.rounds < 500U, method);
    BOOST_TEST(trial.stop != "budget", method);
    BOOST_TEST(near(trial.x[0], 1, 1e-3), method);
    BOOST_TEST(contains(trial.said(), "the answer is infeasible: it violates 'x1 <= 0' by 1, 'x1 >= 2' by 1"));
  }
  BOOST_TEST(run("sqp", problem, 2000).stop == "infeasible");
}

BOOST_AUTO_TEST_CASE(sqp_slides_along_failed_calls_flags_and_huge_values) {
  for (const std::string outputs : {"objective: 'x1 > 1 ? sqrt(-1) : (x1 - 3)^2 + (x2 - 2)^2'",
                                    "objective: 'x1 > 1 ? 1e20 : (x1 - 3)^2 + (x2 - 2)^2'",
                                    "objective: (x1 - 3)^2 + (x2 - 2)^2, hard_constraints: ['x1 > 1 ? 1 : 0']"}) {
    const Problem problem = written("{dimension: 2, lower: -5, upper: 5, start: [-4, -4], " + outputs + "}");
    for (const Method& method : std::span(sqp_methods).first(3))
      BOOST_TEST(ends_feasible_at(method.run(*this, problem, 200), 4, 0.2), method << outputs);
  }
}

/// Calls fail beyond a plane, whose distance from the point (2, 2, 2, 2) is 17 / √30.
BOOST_AUTO_TEST_CASE(sqp_finds_the_optimum_on_a_slanted_hidden_wall) {
  const Problem problem = written(
      "{dimension: 4, lower: -5, upper: 5, start: [3, -4, 1, -2], objective: 'x1 + 2 * x2 + 3 * x3 + 4 * x4 > 3 ? "
      "sqrt(-1) : (x1 - 2)^2 + (x2 - 2)^2 + (x3 - 2)^2 + (x4 - 2)^2'}");
  for (const Method& method : std::span(sqp_methods).first(3))
    BOOST_TEST(ends_feasible_at(method.run(*this, problem, 400), 17.0 * 17 / 30, 1e-3), method);
}

BOOST_AUTO_TEST_CASE(they_hold_granular_variables_still_but_end_by_walking_them) {
  const Problem problem = written(
      "{dimension: 2, lower: 0, upper: 9, start: [1, 1], granularity: [0, 1], objective: -x1 + (x2 - 4)^2, "
      "constraints: [x1 <= 2.5]}");
  for (const Method& method : sqp_methods) BOOST_TEST(near(method.run(*this, problem, 500).x, {2.5, 4}, 1e-5), method);
}

BOOST_AUTO_TEST_CASE(they_get_near_the_optimum_of_outputs_with_four_digits) {
  const Problem problem = under_noise(
      written("{dimension: 2, start: 1, objective: x1 + 2 * x2, constraints: [x1^2 + x2^2 <= 5]}"), "rounding=4");
  for (const Method& method : sqp_methods) BOOST_TEST(near(method.run(*this, problem, 300).best(), -5, 0.05), method);
}

BOOST_AUTO_TEST_CASE(a_hundred_variables_take_twenty_gradients) {
  for (const std::string name : {"crescent", "crescent_infeasible", "disk", "disk_infeasible"}) {
    const Problem problem = listed("literature/" + name + "/n100");
    for (const char* method : {"constrained_descent", "auto"})
      BOOST_TEST(ends_feasible_at(run(method, problem, 2000), problem.optimum.value_or(0), 0.01), method << name);
  }
}

/// The optimum has 0.5 in each of the last 100 variables, and 0 in the first 200.
BOOST_AUTO_TEST_CASE(hundreds_of_active_bounds_do_not_stop_the_descent) {
  Problem problem = cube_problem(300, flat);
  problem.add_equality();
  problem.open = [](const Random& /*noise*/) {
    return [](std::span<const double> x, std::span<double> outputs) {
      outputs[0] = 0;
      for (std::size_t i = 0; i < x.size(); ++i) outputs[0] += square(x[i] - (i < 200 ? -1 : 1));
      outputs[1] = std::accumulate(x.begin(), x.end(), -50.0);
    };
  };
  BOOST_TEST(ends_feasible_at(run("constrained_descent", problem, 6000), 225, 1e-3));
}

BOOST_AUTO_TEST_CASE(inside_the_lagrangian_steps_see_no_constraints_and_a_subspace_follows_them) {
  const Problem disk = listed("literature/disk_infeasible/n6");
  BOOST_TEST(
      run("augmented_lagrangian: [when: {if: constraints, steps: uniform}, mads]", disk, 200).proposed_by("uniform") ==
      0U);
  const Trial trial =
      run("augmented_lagrangian: [random_directions, subspace: {dimension: 2, budget: 15, steps: trust_region}]", disk,
          5000);
  BOOST_TEST(ends_feasible_at(trial, -6 * std::sqrt(3.0), 0.05));
}

BOOST_AUTO_TEST_CASE(auto_follows_an_equality_that_is_written_with_abs) {
  const Problem circle =
      written("{dimension: 2, start: [1, 0], objective: x1 + x2, constraints: [abs(x1^2 + x2^2 - 1) - 1e-4]}");
  BOOST_TEST(ends_feasible_at(run("auto", circle, 300), -std::sqrt(2.0), 1e-3));
}

BOOST_AUTO_TEST_CASE(auto_keeps_a_variable_that_matters_only_to_a_constraint) {
  const Problem problem = written(
      "{dimension: 400, lower: -5, upper: 5, start: 1, objective: x7 + x30^2, constraints: [(x200 - 3)^2 + (x333 + "
      "2)^2 - 4 <= x7]}");
  BOOST_TEST(ends_feasible_at(run("auto", problem, 300), -4, 1e-3));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
