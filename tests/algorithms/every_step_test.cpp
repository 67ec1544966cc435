#include <set>

#include "sonde/pipeline/recipe.hpp"
#include "sonde/testing/files.hpp"
#include "sonde/testing/lab.hpp"

namespace sonde::testing {

namespace {

/// Runs the example of each step and recipe in the registry, so that a new one gets these checks unasked.
struct EveryStep : Lab {
  EveryStep() {
    for (const auto& [name, type] : registry.steps()) examples[name] = type.example;
    for (const auto& [name, source] : registry.recipes()) examples[name] = Recipe(source).example();
    examples["external"] =
        fmt::format("external: {{command: \"'{}'\"}}", source_path("tests/data/diagonal-solver").string());
  }

  static bool is_allowed(const Vector& x, const Variables& variables) {
    for (std::size_t i = 0; i < x.size(); ++i) {
      const Variable variable = variables[i];
      const bool on_grid = variable.granularity == 0 || std::fmod(x[i], variable.granularity) == 0;
      if (!std::isfinite(x[i]) || x[i] < variable.lower || x[i] > variable.upper || !on_grid) return false;
    }
    return true;
  }

  /// Its answer is then the point of the least smoothed value, not of the least value.
  bool smooths(const std::string& example) const {
    bool found = false;
    for_each_step(plan_of(example).steps, [&](const StepPlan& step) { found = found || step.name == "smooth"; });
    return found;
  }

  static void expect_sound(const Trial& trial, const Problem& problem, std::size_t budget, bool is_smoothed) {
    BOOST_TEST(trial.points.size() <= budget);
    BOOST_TEST(trial.points.size() == trial.evaluations);
    BOOST_TEST(std::set(trial.points.begin(), trial.points.end()).size() == trial.points.size());
    BOOST_TEST(std::ranges::all_of(trial.points, [&](const Vector& x) { return is_allowed(x, problem.variables); }));
    double least = infinity;
    for (const double value : trial.values) least = std::isfinite(value) ? std::min(least, value) : least;
    if (is_smoothed && std::isfinite(least)) {
      const auto answer = std::ranges::find(trial.points, trial.x) - trial.points.begin();
      BOOST_TEST(trial.best() == trial.values.at(static_cast<std::size_t>(answer)));
    } else {
      BOOST_TEST(trial.best() == least);
    }
  }

  void expect_sound_runs(const Problem& problem, std::size_t budget) const {
    for (const auto& [name, example] : examples) {
      BOOST_TEST_CONTEXT(name << " with the budget " << budget) {
        expect_sound(run(example, problem, budget), problem, budget, smooths(example));
      }
    }
  }

  std::map<std::string, std::string> examples;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(every_step_test, EveryStep)

BOOST_AUTO_TEST_CASE(each_is_documented_and_used_by_its_example) {
  for (const auto& [name, type] : registry.steps()) {
    BOOST_TEST(!type.about.empty(), name);
    for (const Parameter& parameter : type.parameters) BOOST_TEST(!parameter.about.empty(), name << parameter.name);
  }
  for (const auto& [name, example] : examples) {
    std::set<std::string> used;
    for_each_step(plan_of(example).steps, [&](const StepPlan& step) { used.insert(step.name); });
    BOOST_TEST(used.contains(name), name);
  }
}

BOOST_AUTO_TEST_CASE(the_budget_is_never_exceeded) {
  for (const std::size_t budget : {1U, 2U, 3U, 11U, 300U}) expect_sound_runs(box_problem(4, bowl), budget);
}

BOOST_AUTO_TEST_CASE(bounds_and_granularity_hold) {
  const std::vector<Variable> variables{{.lower = 0, .upper = 1e-3},
                                        {.lower = -1e6, .upper = 1e6},
                                        {.lower = -3, .upper = 3, .granularity = 1},
                                        {.lower = 0, .upper = 1, .granularity = 1},
                                        {.lower = 2, .upper = 2},
                                        {.lower = 1.5}};
  expect_sound_runs(problem_of(variables, {0, 1e6, -3, 0, 2, 9}, bowl), 400);
}

BOOST_AUTO_TEST_CASE(unbounded_and_wholly_granular_problems_are_taken) {
  expect_sound_runs(problem_of({{}, {}, {}}, {0, 100, -1}, bowl), 300);
  expect_sound_runs(problem_of({{}, {}}, {0, 0}, [](auto& x) { return x[0] + x[1]; }), 3000);
  const Variable bit{.lower = 0, .upper = 1, .granularity = 1};
  expect_sound_runs(problem_of({bit, bit, bit}, {0, 0, 0}, bowl), 300);
}

BOOST_AUTO_TEST_CASE(one_variable_is_enough) { expect_sound_runs(box_problem(1, bowl), 200); }

BOOST_AUTO_TEST_CASE(awkward_objectives_do_no_harm) {
  for (const double bad : {not_a_number, infinity, -infinity, 1.7e308, -1.7e308, 0.0}) {
    BOOST_TEST_CONTEXT("with the value " << bad) {
      expect_sound_runs(box_problem(3, [bad](auto& /*x*/) { return bad; }), 200);
      expect_sound_runs(box_problem(3, [bad](auto& x) { return x[0] <= 0 ? bad : bowl(x); }), 200);
    }
  }
  expect_sound_runs(box_problem(3, [](auto& x) { return 1e-300 * bowl(x); }), 200);
  expect_sound_runs(box_problem(3, [](auto& x) { return 3e307 * x[1]; }), 200);
}

BOOST_AUTO_TEST_CASE(the_same_seed_gives_the_same_run) {
  for (const auto& [name, example] : examples) {
    BOOST_TEST((run(example, box_problem(5, bowl), 400, 3).points == run(example, box_problem(5, bowl), 400, 3).points),
               name);
  }
}

BOOST_AUTO_TEST_CASE(each_works_inside_a_subspace) {
  // Both span points of the form (a, a or 0, b, 0).
  add_sensitivity("axes", Sensitivity::of_axes({3, 1, 2, 0}));
  add_sensitivity("oblique", Sensitivity::of_directions({2, 1}, {{M_SQRT1_2, M_SQRT1_2, 0, 0}, {0, 0, 1, 0}}));
  const Problem problem = box_problem(4, bowl);
  for (const auto& [name, example] : examples) {
    for (const std::string directions : {"axes", "oblique"}) {
      BOOST_TEST_CONTEXT(name << " along " << directions) {
        const Trial trial =
            run(fmt::format("once: [{}, subspace: {{dimension: 2, budget: 300, steps: [{}]}}]", directions, example),
                problem, 999);
        expect_sound(trial, problem, 301, smooths(example));
        BOOST_TEST(trial.best() < bowl(problem.start));
        BOOST_TEST(std::ranges::all_of(trial.points, [&](const Vector& x) {
          return x[3] == 0 && std::abs(x[1] - (directions == "axes" ? 0 : x[0])) < 1e-12;
        }));
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
