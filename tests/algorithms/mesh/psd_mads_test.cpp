#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(psd_mads_test, Lab)

static std::size_t moved_variables(const Vector& x) {
  return x.size() - static_cast<std::size_t>(std::ranges::count(x, 0));
}

BOOST_AUTO_TEST_CASE(a_round_has_a_batch_for_each_turn_and_one_point_in_the_whole_space) {
  std::vector<std::size_t> sizes;
  add_batch_counter("count", sizes);
  const Trial trial =
      run("once: [count: [psd_mads: {workers: 3, dimension: 4, budget: 5}]]", box_problem(20, flat), 99);
  BOOST_TEST(same(sizes, {4, 3, 3, 3, 3}));
  std::vector<std::size_t> moved(trial.points.size());
  std::ranges::transform(trial.points, moved.begin(), moved_variables);
  BOOST_TEST(same(moved, {0, 4, 4, 4, 20, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4}));
}

BOOST_AUTO_TEST_CASE(the_sum_of_the_workers_moves_keeps_the_gains_of_all) {
  const Trial trial = run("once: [psd_mads: {workers: 5}]", box_problem(100, bowl), 99);
  BOOST_TEST(moved_variables(trial.x) == 10U);
  BOOST_TEST(trial.x == trial.points.back());
  BOOST_TEST(run("once: [psd_mads: {workers: 5, combine: false}]", box_problem(100, bowl), 99).best() >
             trial.best() + 5);
}

BOOST_AUTO_TEST_CASE(guided_workers_follow_an_analyzer) {
  add_sensitivity("diagonal", Sensitivity::of_directions({1}, {Vector(100, 0.1)}));
  BOOST_TEST(run("[diagonal, psd_mads]", box_problem(100, bowl), 100).best() < 1);
  BOOST_TEST(run("psd_mads", box_problem(100, bowl), 100).best() > 100);
}

BOOST_AUTO_TEST_CASE(frames_shrink_even_if_a_round_is_shorter_than_a_poll) {
  BOOST_TEST(run("psd_mads: {dimension: 6}", box_problem(12, bowl), 10'000).best() < 1e-9);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
