#include "algorithms/sensitivity/estimation/trajectory.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(morris_test, Lab)

BOOST_AUTO_TEST_CASE(a_linear_function_gives_its_coefficients_exactly) {
  const Trial trial = analysis("morris: {trajectories: 5, levels: 100}", known("linear"));
  BOOST_TEST(trial.evaluations == 5U * 5);
  BOOST_TEST(near(trial.index("mu"), {1, -2, 3, 4}));
  BOOST_TEST(near(trial.index("mu_star"), {1, 2, 3, 4}));
  BOOST_TEST(near(trial.index("sigma"), {0, 0, 0, 0}));
}

BOOST_AUTO_TEST_CASE(the_limits_on_function_2_8) {
  const Trial trial = analysis("morris: {trajectories: 20000}", known("thesis_2_8"));
  BOOST_TEST(near(trial.index("mu"), {220, 200, 20, 0, 0, 10, 4}, 2));
  BOOST_TEST(near(trial.index("mu_star"), {220, 200, 80, 80, 200.0 / 3, 10, 4}, 1));
  BOOST_TEST(near(trial.index("sigma"), {0, 0, 40 * std::sqrt(5), 40 * std::sqrt(5), 200.0 / 3, 0, 0}, 1));
  // |E| of x4 is 40 or 120, each half of the time.
  BOOST_TEST(near(trial.index("mu_star", &Index::high).at(3) - trial.index("mu_star").at(3),
                  1.96 * 40 / std::sqrt(20000), 0.12));
}

BOOST_AUTO_TEST_CASE(a_group_has_mu_star_alone) {
  // x3 and x4 move with equal signs half of the time, which gives 7, and else 1.
  const Trial trial = analysis("morris: {trajectories: 4000, groups: [[x3, x4]]}", known("linear"));
  BOOST_TEST(trial.indices.at(0).variable == "x3+x4");
  BOOST_TEST(near(trial.index("mu_star"), {4, 1, 2}, 0.15));
  BOOST_TEST(near(trial.index("mu"), {1, -2}));
  BOOST_TEST(analysis("morris: {trajectories: 3, groups: 2, levels: 100}", box_problem(50, bowl)).evaluations ==
             3U * 3);
}

BOOST_AUTO_TEST_CASE(an_effect_is_divided_by_the_rounded_step) {
  const Problem problem =
      problem_of({{.lower = 0, .upper = 1, .granularity = 1}, {.lower = 0, .upper = 4, .granularity = 1}}, {0, 0},
                 [](auto& x) { return 3 * x[0] - x[1]; });
  BOOST_TEST(near(analysis("morris", problem).index("mu"), {3, -4}));
  BOOST_TEST(near(analysis("morris: {radius: 0.01}", problem).index("mu"), {3, -1}));
}

BOOST_AUTO_TEST_CASE(effects_of_failed_points_are_dropped) {
  const Trial trial =
      analysis("morris", cube_problem(2, [](auto& x) { return x[0] == 1 ? not_a_number : x[0] + 2 * x[1]; }));
  BOOST_TEST(contains(trial.said(), "of 40 effects"));
  BOOST_TEST(near(trial.index("mu_star"), {1, 2}));
}

BOOST_AUTO_TEST_CASE(odd_levels_and_wrong_groups_are_refused) {
  BOOST_TEST(contains(error_in("morris: {levels: 5}"), "test.yaml:1: levels of morris: expected an even number"));
  BOOST_TEST(contains(error_in("morris: {groups: [[x1, x2], [x2]]}"), "'x2' is named twice"));
}

static std::vector<Vector> points_of(const Trajectory& path, const std::vector<Group>& groups) {
  std::vector<Vector> points{path.start};
  for (const std::size_t g : path.order) {
    points.push_back(points.back());
    for (const std::size_t i : groups[g].members) points.back()[i] = path.end[i];
  }
  return points;
}

BOOST_AUTO_TEST_CASE(the_distance_of_two_trajectories_is_that_of_all_their_points) {
  const std::vector<Group> groups{{"a", {0, 2}}, {"b", {1}}};
  Random random(1);
  const Trajectory a(groups, 3, 6, 3, random);
  const Trajectory b(groups, 3, 6, 3, random);
  double sum = 0;
  for (const Vector& p : points_of(a, groups)) {
    for (const Vector& q : points_of(b, groups)) sum += std::hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]);
  }
  BOOST_TEST(near(distance_between(a, b, groups), sum, 1e-7));
}

BOOST_AUTO_TEST_CASE(no_single_swap_spreads_the_kept_trajectories_further) {
  const std::vector<Group> groups = consecutive_groups(box_problem(5, flat).variables, 5);
  const auto spread = [&](const std::vector<Trajectory>& paths) {
    double sum = 0;
    for (std::size_t a = 0; a < paths.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) sum += square(distance_between(paths[a], paths[b], groups));
    }
    return sum;
  };
  Random random(1);
  std::vector<Trajectory> all;
  while (all.size() < 40) all.emplace_back(groups, 5, 4, 2, random);
  std::vector<Trajectory> kept = all;
  keep_most_spread(kept, 4, groups);
  BOOST_REQUIRE(kept.size() == 4U);
  for (std::size_t k = 0; k < 4 * all.size(); ++k) {
    std::vector<Trajectory> swapped = kept;
    swapped[k % 4] = all[k / 4];
    BOOST_TEST(spread(swapped) <= spread(kept) * (1 + 1e-8));
  }
  BOOST_TEST(analysis("morris: {trajectories: 4, candidates: 40}", box_problem(9, bowl)).evaluations == 40U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
