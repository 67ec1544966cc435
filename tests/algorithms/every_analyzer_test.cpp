#include "framework/authoring/step_checks.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(every_analyzer_test, Lab)

/// Every step in the registry that draws a Sensitivity from values. One of given data gets a sample.
static std::map<std::string, std::string> analyzers(const Registry& registry, bool with_own_design_only = false) {
  std::map<std::string, std::string> pipelines;
  for (const auto& [name, type] : registry.steps()) {
    if (!is_standalone_analyzer(type)) continue;
    // Among four variables, none can stand out from the typical one as `active_variables` requires.
    if (name == "random_directions" || name == "recent_moves" || name == "active_variables") continue;
    if (name == "continuous_variables") continue;  // It looks at no value.
    if (type.reads.empty()) pipelines[name] = name;
    if (!type.reads.empty() && !with_own_design_only) pipelines[name] = "latin_hypercube: {points: 300}, " + name;
  }
  return pipelines;
}

static bool has_radius(const StepType& type) {
  return std::ranges::count(type.parameters, "radius", &Parameter::name) > 0;
}

static double led_by_x3(const Vector& x) { return 0.3 * x[0] + 0.02 * x[0] * x[1] + 5 * x[2] + 0.1 * x[3] * x[3]; }

BOOST_AUTO_TEST_CASE(each_puts_the_dominant_variable_first_at_any_size_of_the_output) {
  for (const auto& [name, pipeline] : analyzers(registry)) {
    for (const double unit : {1.0, -1e250, 1e-250}) {
      if (name == "pca" && std::abs(unit) < 1) continue;  // the thesis's PCA depends on the objective's unit
      const auto found = published(pipeline, box_problem(4, [=](auto& x) { return unit * led_by_x3(x); }));
      BOOST_TEST_REQUIRE(found.size() == 1U, name << " at " << unit);
      BOOST_TEST(std::abs(found[0].directions(1).at(0)[2]) > 0.95, name << " at " << unit);
    }
  }
}

BOOST_AUTO_TEST_CASE(an_offset_changes_no_index) {
  for (const auto& [name, pipeline] : analyzers(registry)) {
    if (name == "local_sensitivity") continue;  // its elasticity is relative to the output
    const Trial plain = analysis('[' + pipeline + ']', box_problem(4, led_by_x3));
    const Trial shifted = analysis('[' + pipeline + ']', box_problem(4, [](auto& x) { return 1e6 + led_by_x3(x); }));
    BOOST_TEST(!plain.indices.empty(), name);
    for (const Index& index : plain.indices) {
      BOOST_TEST_INFO(name << ' ' << index.name);
      BOOST_TEST(near(shifted.index(index.name), plain.index(index.name), 1e-6));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_constant_output_publishes_nothing_and_the_pipeline_goes_on) {
  for (const auto& [name, pipeline] : analyzers(registry)) {
    BOOST_TEST_INFO_SCOPE(name);
    BOOST_TEST(published(pipeline, box_problem(3, flat)).empty());
    const Trial trial = analysis('[' + pipeline + ", uniform: {points: 2}]", box_problem(3, flat));
    BOOST_TEST((trial.status == RunStatus::done && trial.indices.empty()));
    BOOST_TEST(contains(trial.said(), name + ": no variation"));
    BOOST_TEST(trial.proposed_by("uniform") == 2U);
  }
}

BOOST_AUTO_TEST_CASE(a_fixed_variable_gets_zero) {
  const Variable free{.lower = -5, .upper = 5};
  const Problem problem = problem_of({free, {.lower = 1, .upper = 1}, free, free}, {0, 1, 0, 0}, led_by_x3);
  for (const auto& [name, pipeline] : analyzers(registry)) {
    const Trial trial = analysis('[' + pipeline + ']', problem);
    BOOST_TEST(
        (trial.indices.at(1).variable == "x2" && trial.indices.at(1).value == 0 && trial.indices.at(2).value != 0),
        name);
  }
}

BOOST_AUTO_TEST_CASE(a_design_beyond_the_budget_is_skipped_with_its_reason) {
  for (const auto& [name, pipeline] : analyzers(registry, true)) {
    const Trial trial = run("[" + pipeline + ", uniform: {points: 1}]", box_problem(20, bowl), 5);
    BOOST_TEST_INFO_SCOPE(name);
    BOOST_TEST(trial.proposed_by("uniform") == 4U);
    BOOST_TEST(contains(trial.said(), name + ": skipped, as its design needs at least"));
  }
}

BOOST_AUTO_TEST_CASE(a_design_is_charged_and_bypasses_the_mesh) {
  for (const auto& [name, pipeline] : analyzers(registry, true)) {
    const Trial trial = run("once: [lt_mads: {search: [" + pipeline + "]}]", box_problem(4, bowl), 9999);
    BOOST_TEST(trial.credit.at(0).step == name);
    BOOST_TEST(std::ranges::any_of(trial.points, [](auto& x) { return x[0] != std::round(x[0]); }), name);
  }
}

BOOST_AUTO_TEST_CASE(an_unbounded_variable_needs_a_radius_in_an_analysis_and_is_noted_in_an_optimization) {
  const Problem problem = problem_of({{.lower = 0, .upper = 9}, {.name = "load", .lower = 0}}, {4, 100}, bowl);
  for (const auto& [name, pipeline] : analyzers(registry, true)) {
    if (!has_radius(registry.steps().at(name))) continue;
    BOOST_TEST_INFO_SCOPE(name);
    const Trial refused = analysis(name, problem);
    BOOST_TEST(contains(refused.error, "test.yaml:1: " + name + ": the variable load is unbounded"));
    BOOST_TEST(refused.evaluations == 0U);
    BOOST_TEST(contains(run("once: " + name, problem, 9999).said(), "load is unbounded"));
    const Trial nearby = analysis(name + ": {radius: 0.5}", problem);
    BOOST_TEST(!nearby.indices.empty());
    BOOST_TEST(std::ranges::all_of(nearby.points,
                                   [](auto& x) { return std::abs(x[0] - 4) < 0.451 && std::abs(x[1] - 100) < 5.01; }));
  }
}

BOOST_AUTO_TEST_CASE(a_design_too_large_for_memory_is_refused_before_any_evaluation) {
  for (const char* pipeline :
       {"sobol: {samples: 1e12}", "morris: {trajectories: 1e12}", "morris: {candidates: 1e6}",
        "fast: {samples: 1e12 + 1}", "efast: {samples: 1e12 + 1}", "rbd_fast: {samples: 1e12}",
        "correlation_ratio: {samples: 1e15, replicates: 1e15}", "active_subspace: {samples: 1e12}"}) {
    const Trial trial = analysis(pipeline, known("ishigami"));
    BOOST_TEST(contains(trial.error, "too large for memory"));
    BOOST_TEST(trial.evaluations == 0U);
  }
}

BOOST_AUTO_TEST_CASE(without_rows_an_analyzer_of_given_data_says_what_to_do) {
  BOOST_TEST(contains(analysis("src", known("linear")).error, "put a sampler such as latin_hypercube before it"));
  const Trial trial = analysis("[uniform: {points: 40}, src]",
                               cube_problem(2, [](auto& x) { return x[0] < 0.5 ? not_a_number : x[1]; }));
  BOOST_TEST(contains(
      trial.said(),
      fmt::format("dropped {} of 40 rows", std::ranges::count_if(trial.points, [](auto& x) { return x[0] < 0.5; }))));
}

BOOST_AUTO_TEST_CASE(each_drives_the_search_of_sensitivity_mads) {
  for (const auto& entry : analyzers(registry)) {
    const Trial trial =
        run("sensitivity_mads: {initial_points: 30, selection: select, solver: [limit: {evaluations: 1, steps: "
            "uniform}], analyzer: " +
                entry.first + '}',
            box_problem(4, led_by_x3), 2000);
    BOOST_TEST(trial.proposed_by("uniform") > 0U, entry.first);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
