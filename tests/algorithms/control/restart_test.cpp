#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(restart_test, Lab)

BOOST_AUTO_TEST_CASE(a_finished_list_begins_again_with_an_incumbent_of_its_own) {
  std::vector<Vector> starts;
  Vector counts;
  add_step({.name = "probe", .parameters = {parameter::number("count", "restarts", {}, "")}}, [&](Context& context) {
    starts.push_back(context.incumbent().x());
    counts.push_back(context.number("count"));
    return Outcome::finished("converged");
  });
  const Trial trial = run("restart: {times: 3, steps: probe}", box_problem(2, [](auto& x) { return dot(x, x); }), 99);
  BOOST_TEST(trial.stop == "restarts");
  BOOST_TEST(near(counts, {0, 1, 2, 3}));
  BOOST_TEST((starts == trial.points));
  BOOST_TEST(trial.best() == 0);
}

BOOST_AUTO_TEST_CASE(it_leaves_a_local_minimum) {
  const Problem two_valleys = box_problem(1, [](auto& x) { return std::min(square(x[0]), square(x[0] - 4) - 0.5); });
  const std::string descent = "mads: {min_frame: 1e-4, max_frame: 0.5}";
  BOOST_TEST(run(descent, two_valleys, 2000).best() == 0);
  BOOST_TEST(near(run("restart: [" + descent + "]", two_valleys, 2000).best(), -0.5, 1e-6));
}

BOOST_AUTO_TEST_CASE(from_the_best_it_evaluates_no_start) {
  const Trial trial =
      run("restart: {start: best, times: 2, steps: [once: [uniform: {points: 2}]]}", box_problem(2, bowl), 99);
  BOOST_TEST(trial.proposed_by("uniform") == 6U);
  BOOST_TEST(trial.evaluations == 7U);
}

BOOST_AUTO_TEST_CASE(descents_that_evaluate_nothing_do_not_count_and_let_it_rest) {
  Vector counts;
  add_step({.name = "idle", .parameters = {parameter::number("count", "restarts", at_least(0), "")}},
           [&](Context& context) {
             counts.push_back(context.number("count"));
             return Outcome::finished("flat");
           });
  BOOST_TEST(run("restart: [idle]", box_problem(2, bowl), 10'000).stop == "no_new_points");
  BOOST_TEST(counts == Vector(102, 0));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
