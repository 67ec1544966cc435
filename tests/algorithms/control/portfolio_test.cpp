#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(portfolio_test, Lab)

/// On the objective -x, a solver whose k-th call gains gain(k) with one evaluation.
static void add_gainer(Lab& lab, const std::string& name, const std::function<double(double)>& gain) {
  lab.add_solver(name, [gain, calls = 0.0](Context& context) mutable {
    const double move = gain(++calls);
    context.evaluate({move > 0 ? context.incumbent().x()[0] + move : -context.random().uniform(1, 2)});
    return context.progress();
  });
}

static Problem slope() {
  return problem_of({{}}, {0}, [](auto& x) { return -x[0]; });
}

BOOST_AUTO_TEST_CASE(the_best_branch_gets_all_but_the_share_for_exploring) {
  add_gainer(*this, "slow", [](double) { return 1; });
  add_gainer(*this, "quick", [](double) { return 50; });
  add_gainer(*this, "idle", [](double) { return 0; });
  const Trial trial = run("portfolio: {slice: 5, explore: 0.2, branches: [slow, quick, idle]}", slope(), 3001);
  BOOST_TEST(near(real(trial.proposed_by("quick")), 2400, 25));
  BOOST_TEST(near(real(trial.proposed_by("idle")), 300, 25));
}

BOOST_AUTO_TEST_CASE(a_leader_that_stalls_loses_its_place_even_without_exploring) {
  add_gainer(*this, "early", [](double call) { return call <= 100 ? 10 : 0; });
  add_gainer(*this, "steady", [](double) { return 1; });
  const Trial trial = run("portfolio: {slice: 10, explore: 0, branches: [early, steady]}", slope(), 1001);
  BOOST_TEST(trial.steps[100] == "early");
  BOOST_TEST(trial.proposed_by("early") <= 150U);
}

BOOST_AUTO_TEST_CASE(branches_that_gain_nothing_share_the_evaluations_whatever_their_iterations_cost) {
  const Trial trial = run("portfolio: {slice: 1, branches: [uniform: {points: 2}, latin_hypercube: {points: 20}]}",
                          box_problem(2, flat), 2001);
  BOOST_TEST(near(real(trial.proposed_by("uniform")), 1000, 100));
}

BOOST_AUTO_TEST_CASE(a_single_gain_is_soon_forgotten) {
  add_gainer(*this, "lucky", [](double call) { return call == 1 ? 1 : 0; });
  add_gainer(*this, "idle", [](double) { return 0; });
  BOOST_TEST(near(real(run("portfolio: [lucky, idle]", slope(), 1001).proposed_by("idle")), 500, 10));
}

BOOST_AUTO_TEST_CASE(the_units_of_the_objective_do_not_matter) {
  add_gainer(*this, "fading", [](double call) { return 100 / call; });
  add_gainer(*this, "steady", [](double) { return 1; });
  const Problem steeper = problem_of({{}}, {0}, [](auto& x) { return -0x1p40 * x[0]; });
  const std::string pipeline = "portfolio: [fading, steady]";
  BOOST_TEST(run(pipeline, slope(), 500).steps == run(pipeline, steeper, 500).steps);
}

BOOST_AUTO_TEST_CASE(a_branch_may_be_a_list_and_it_finishes_with_all_of_them) {
  const Trial trial = run("portfolio: [[select, nelder_mead], when: {if: n > 9, steps: [cma_es]}, coordinate_search]",
                          box_problem(2, tilted_bowl), 100'000);
  BOOST_TEST(trial.best() < 1e-15);
  BOOST_TEST(trial.evaluations < 5000U);
  BOOST_TEST(trial.proposed_by("nelder_mead") > 0U);
  BOOST_TEST(trial.proposed_by("coordinate_search") > 0U);
}

BOOST_AUTO_TEST_CASE(mistakes_in_branches_are_refused_with_their_line) {
  BOOST_TEST(contains(error_in("portfolio:\n  - mads\n  - [speculative, mad]"), "test.yaml:3"));
  BOOST_TEST(contains(error_in("portfolio"), "branches"));
  BOOST_TEST(contains(error_in("portfolio: []"), "test.yaml:1"));
  BOOST_TEST(contains(error_in("portfolio: [mads, []]"), "test.yaml:1"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
