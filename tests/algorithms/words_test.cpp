#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(words_test, Lab)

/// The best word is e, between two poor ones, and the first is second best. So their order is of no help.
static Problem alloy_problem(const std::string& words = "a, b, c, d, e, f") {
  return written(
      "{name: p, variables: [{name: x, lower: -5, upper: 5}, {name: y, lower: -5, upper: 5}, {name: w, values: [" +
      words + "]}], objective: '(x - 1)^2 + (y + 2)^2 + (w == e ? 0 : w == a ? 6 : 30)'}");
}

BOOST_AUTO_TEST_CASE(direct_searches_heuristics_and_auto_find_the_best_word) {
  for (const std::string solver : {"auto",
                                   "mads",
                                   "gps",
                                   "coordinate_search",
                                   "psd_mads",
                                   "vns",
                                   "nelder_mead",
                                   "torczon",
                                   "direct",
                                   "axis_search",
                                   "parabolic_sweep",
                                   "cma_es",
                                   "genetic",
                                   "genetic: {coding: binary}",
                                   "differential_evolution",
                                   "particle_swarm",
                                   "simulated_annealing",
                                   "random_walk",
                                   "hit_and_run",
                                   "smoothed_descent",
                                   "discrete_poll, trust_region",
                                   "learn_scales: [mads]"}) {
    BOOST_TEST_INFO_SCOPE(solver);
    const Trial trial = run("[" + solver + "]", alloy_problem(), 3000);
    BOOST_TEST(trial.x.at(2) == 4);
    BOOST_TEST(trial.best() < 0.1);
  }
}

BOOST_AUTO_TEST_CASE(a_step_that_needs_an_order_holds_the_words_and_says_so) {
  for (const std::string solver : {"trust_region", "model_descent", "quadratic_search", "bayesian", "sqp",
                                   "random_directions, subspace: {dimension: 2, steps: mads}"}) {
    BOOST_TEST_INFO_SCOPE(solver);
    const Trial trial = run("[" + solver + "]", alloy_problem(), 100);
    BOOST_TEST(std::ranges::all_of(trial.points, [](const Vector& x) { return x[2] == 0; }));
    BOOST_TEST(near(trial.best(), 6, 0.5));
    BOOST_TEST(contains(trial.said(), "words have no order, so it holds fixed w"));
  }
  BOOST_TEST(run("auto", alloy_problem(), 300).said().find("no order") == std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_model_sees_only_the_points_of_the_incumbents_words) {
  const Trial trial =
      run("[once: [latin_hypercube: {points: 90}], quadratic_search: {within: inf, reach: 10}]", alloy_problem(), 93);
  BOOST_TEST(near(trial.best(), 0, 1e-8));
}

BOOST_AUTO_TEST_CASE(the_extended_poll_finds_a_word_that_loses_at_the_incumbents_place) {
  const Problem problem = written(
      "{name: p, variables: [{name: x, lower: -5, upper: 5}, {name: w, values: [a, b]}], "
      "objective: 'w == a ? x^2 + 1 : (x - 4)^2'}");
  BOOST_TEST(run("[discrete_poll, trust_region]", problem, 60).best() == 1);
  BOOST_TEST(near(run("[discrete_poll: {steps: trust_region}, trust_region]", problem, 60).best(), 0, 1e-8));
  BOOST_TEST(near(run("auto", problem, 60).best(), 0, 1e-8));
}

BOOST_AUTO_TEST_CASE(the_share_of_a_word_is_exact_in_any_order) {
  // The variances of (x - 1)², of (y + 2)² and of the word's term are 800/9, 1700/9 and 165.
  const double share = 165 / (2500.0 / 9 + 165);
  for (const std::string words : {"a, b, c, d, e, f", "e, a, b, c, d, f"}) {
    BOOST_TEST(near(analysis("sobol: {samples: 2048}", alloy_problem(words)).index("total").at(2), share, 0.01));
    BOOST_TEST(near(
        analysis("[latin_hypercube: {points: 6000}, correlation_ratio]", alloy_problem(words)).index("first").at(2),
        share, 0.02));
    BOOST_TEST(near(analysis("[latin_hypercube: {points: 3000}, shapley]", alloy_problem(words)).index("shapley").at(2),
                    share, 0.04));
  }
  for (const std::string measure : {"delta", "pawn"}) {
    const auto index_in = [&](const std::string& words) {
      return analysis("[latin_hypercube: {points: 6000}, " + measure + "]", alloy_problem(words)).index(measure).at(2);
    };
    BOOST_TEST(near(index_in("a, b, c, d, e, f"), index_in("e, a, b, c, d, f"), 0.02));
  }
}

BOOST_AUTO_TEST_CASE(an_analyzer_that_needs_an_order_gives_words_no_index) {
  const Trial own_design = analysis("morris", alloy_problem());
  BOOST_TEST(own_design.index("mu_star").size() == 2U);
  BOOST_TEST(contains(own_design.said(), "holds fixed w at 'a'"));
  const Trial given_data = analysis("[latin_hypercube: {points: 500}, src]", alloy_problem());
  BOOST_TEST(given_data.index("src").size() == 2U);
  BOOST_TEST(contains(given_data.said(), "leaves out w"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
