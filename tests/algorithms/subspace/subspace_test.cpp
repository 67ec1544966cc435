#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(subspace_test, Lab)

BOOST_AUTO_TEST_CASE(each_lift_maps_as_defined) {
  // P = [(1, 0, 0), (0.6, 0.8, 0)] turned about the first axis by 45 degrees, so that no column is an axis.
  const auto turned = [](double a, double b) { return Vector{a * M_SQRT1_2, a * M_SQRT1_2, b}; };
  add_sensitivity("plane", Sensitivity::of_directions({2, 1}, {turned(1, 0), turned(0.6, 0.8)}));
  add_sample("corner", {{1, 2}});
  const auto lifted = [&](const std::string& lift) {
    return run("once: [plane, subspace: {dimension: 2, lift: " + lift + ", steps: [once: corner]}]",
               box_problem(3, flat), 9)
        .points.at(1);
  };
  BOOST_TEST(near(lifted("linear"), turned(2.2, 1.6)));
  BOOST_TEST(near(lifted("orthonormal"), turned(1, 2)));
  BOOST_TEST(near(lifted("pseudo_inverse"), turned(1, 1.75)));  // P'x = y
}

BOOST_AUTO_TEST_CASE(inner_steps_start_afresh_at_zero_with_an_empty_history) {
  add_sensitivity("axes", Sensitivity::of_axes({1, 3, 2}));
  std::size_t calls = 0;
  add_step({.name = "probe", .history = whole_history}, [&](Context& context) {
    ++calls;
    BOOST_TEST(near(context.incumbent().x(), {0, 0}));
    BOOST_TEST(context.history().size() == 1U);
    context.evaluate({0.25, 0.5});
    return Outcome::finished("moved");
  });
  const Trial trial = run("[axes, subspace: {dimension: 2, steps: probe}]", box_problem(3, bowl), 3);
  BOOST_TEST(calls == 2U);
  BOOST_TEST(near(trial.x, {0, 0.5, 1}));
}

BOOST_AUTO_TEST_CASE(an_axis_keeps_its_bounds_and_another_direction_gets_a_radius) {
  add_sensitivity("oblique", Sensitivity::of_directions({2, 1}, {{1, 0, 0}, {0, 0.6, 0.8}}));
  Variables inner;
  add_solver("probe", [&](Context& context) {
    inner = context.variables();
    return Outcome::finished("seen");
  });
  const Variable box{.lower = -5, .upper = 5};
  const Problem problem = problem_of({{.lower = 2, .upper = 12, .granularity = 1}, box, box}, {6, 0, 0}, flat);
  run("once: [oblique, subspace: {dimension: 2, steps: probe}]", problem, 9);
  BOOST_TEST(near(inner.lower(), {-4, -14}));
  BOOST_TEST(near(inner.granularity(), {1, 0}));
  run("once: [oblique, subspace: {dimension: 2, radius: 3, steps: probe}]", problem, 9);
  BOOST_TEST(near(inner.upper(), {6, 3}));
}

BOOST_AUTO_TEST_CASE(its_budget_cuts_a_batch_short_and_the_pipeline_goes_on) {
  add_sensitivity("axes", Sensitivity::of_axes({1, 3, 2}));
  const Trial trial = run("once: [axes, subspace: {budget: 4, steps: [uniform: {points: 9}]}, grid: {points: 8}]",
                          box_problem(3, bowl), 99);
  BOOST_TEST(trial.proposed_by("uniform") == 4U);
  BOOST_TEST(trial.proposed_by("grid") == 8U);
}

BOOST_AUTO_TEST_CASE(kmeans_keeps_the_upper_cluster) {
  add_sensitivity("axes", Sensitivity::of_axes({0.1, 9, 0.3, 7, 8, 1}));
  std::vector<std::string> kept;
  add_solver("probe", [&](Context& context) {
    kept = context.variables().names();
    return Outcome::finished("seen");
  });
  run("once: [axes, subspace: {dimension: kmeans, steps: probe}]", box_problem(6, flat), 9);
  BOOST_TEST(kept == (std::vector<std::string>{"x2", "x5", "x4"}), boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(an_inner_mads_starts_from_the_outer_frame) {
  add_sensitivity("axes", Sensitivity::of_axes({1, 0}));
  const Trial trial = run("lt_mads: {initial_frame: 0.25, search: [axes, subspace: [lt_mads: {initial_frame: frame}]]}",
                          box_problem(2, flat), 2);
  BOOST_TEST(std::abs(trial.points[1][0]) == 0.25);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
