#include <set>

#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(slots_test, Lab)

static Problem with_slots(Problem problem, std::size_t slots) {
  problem.slots = slots;
  return problem;
}

/// The count is infinite if the run never gets there.
static double rounds_to(const Trial& trial, double value) {
  for (const TraceRow& row : trial.trace) {
    if (row.violation == 0 && row.value <= value) return real(row.round);
  }
  return infinity;
}

static double curved_valley(const Vector& x) {
  double sum = 0;
  for (std::size_t i = 1; i < x.size(); ++i) sum += 100 * square(x[i] - square(x[i - 1])) + square(1 - x[i - 1]);
  return sum;
}

BOOST_AUTO_TEST_CASE(each_solver_converges_and_finishes_with_any_number_of_slots) {
  for (const std::string solver : {"trust_region", "model_descent", "parabolic_sweep", "axis_search", "nelder_mead",
                                   "cma_es", "sqp", "differential_evolution", "particle_swarm"}) {
    for (const std::size_t slots : {2U, 3U, 8U, 32U}) {
      BOOST_TEST_INFO_SCOPE(solver << " with " << slots);
      const Trial trial = run(solver, with_slots(box_problem(3, bowl), slots), 200'000);
      BOOST_TEST(trial.best() < 1e-10);
      BOOST_TEST((trial.stop != "budget" && trial.stop != "stalled"), trial.stop);
    }
  }
}

BOOST_AUTO_TEST_CASE(eight_slots_at_least_halve_the_rounds) {
  const auto ripples = [](const Vector& x) {
    double sum = 0;
    for (const double v : x) sum += square(v - 1.3) + 3 * (1 - std::cos(5 * (v - 1.3)));
    return sum;
  };
  const std::vector<std::pair<std::string, Objective>> cases{
      {"auto", curved_valley},  {"trust_region", curved_valley}, {"model_descent", curved_valley},
      {"sqp", curved_valley},   {"cma_es", tilted_bowl},         {"parabolic_sweep", bowl},
      {"axis_search", ripples}, {"differential_evolution", bowl}};
  for (const auto& [solver, objective] : cases) {
    const Problem problem = box_problem(6, objective);
    const double alone = rounds_to(run(solver, problem, 20'000), 1e-6);
    const double together = rounds_to(run(solver, with_slots(problem, 8), 20'000), 1e-6);
    BOOST_TEST((std::isfinite(alone) && 2 * together <= alone), solver << ": " << together << " against " << alone);
  }
}

BOOST_AUTO_TEST_CASE(eight_slots_at_least_halve_the_rounds_under_constraints) {
  for (const auto& [solver, n] : {std::pair{"auto", 8}, {"sqp", 8}, {"constrained_descent", 30}}) {
    const Problem problem = listed(fmt::format("literature/crescent_infeasible/n{}", n));
    const double target = problem.optimum.value_or(0) + 1e-3;
    const double alone = rounds_to(run(solver, problem, 2000), target);
    const double together = rounds_to(run(solver, with_slots(problem, 8), 2000), target);
    BOOST_TEST((std::isfinite(alone) && 2 * together <= alone), solver << ": " << together << " against " << alone);
  }
}

BOOST_AUTO_TEST_CASE(nelder_mead_makes_the_same_moves_in_fewer_rounds) {
  const Problem problem = box_problem(3, curved_valley);
  const Trial alone = run("nelder_mead", problem, 300);
  const Trial together = run("nelder_mead", with_slots(problem, 4), 1500);
  const std::set<Vector> tried(together.points.begin(), together.points.end());
  // A point that was tried ahead may become the incumbent, but the simplex is free to ignore it.
  BOOST_TEST(std::ranges::all_of(alone.points, [&](const Vector& x) { return tried.contains(x); }));
  BOOST_TEST(rounds_to(together, alone.best()) < 0.7 * rounds_to(alone, alone.best()));
}

BOOST_AUTO_TEST_CASE(a_generation_fills_its_rounds_unless_it_must_be_exact) {
  std::vector<std::size_t> sizes;
  add_batch_counter("counted", sizes);
  const auto first_batch = [&](const std::string& solver, std::size_t slots = 8) {
    sizes.clear();
    run("counted: [" + solver + "]", with_slots(box_problem(3, bowl), slots), 100);
    return sizes.front();
  };
  BOOST_TEST(first_batch("cma_es: {population: 3}") == 8U);
  BOOST_TEST(first_batch("cma_es: {population: 13}") == 16U);
  BOOST_TEST(first_batch("cma_es: {population: 13, batch: exact}") == 13U);
  BOOST_TEST(first_batch("smoothed_descent: {pairs: 4}") == 7U);
  BOOST_TEST(first_batch("smoothed_descent: {pairs: 2}", 32) == 7U);
}

BOOST_AUTO_TEST_CASE(the_noise_is_measured_in_one_round) {
  double level = 0;
  add_step({.name = "reader", .parameters = {parameter::number("value", required, any_number(), "")}},
           [&](Context& context) {
             level = context.number("value");
             return Outcome::finished_for_good("read");
           });
  const Problem noisy = with_slots(under_noise(box_problem(3, bowl), "additive=0.0001"), 8);
  BOOST_TEST(run("[measure_noise, reader: {value: noise}]", noisy, 100).rounds == 2U);
  BOOST_TEST((level > 0.003 && level < 0.03), level);
}

BOOST_AUTO_TEST_CASE(the_batch_trust_region_copes_with_bounds_failures_and_integers) {
  const Problem beyond =
      box_problem(4, [](auto& x) { return square(x[0] - 9) + square(x[1] + x[0] - 6) + square(x[2]) + x[3]; });
  BOOST_TEST(near(run("trust_region", with_slots(beyond, 8), 2000).best(), 11, 1e-8));

  const Problem holed = box_problem(3, [](auto& x) { return x[0] < -0.5 || x[1] > 1.5 ? not_a_number : bowl(x); });
  BOOST_TEST(run("trust_region", with_slots(holed, 8), 2000).best() < 1e-8);

  const Problem mixed = problem_of({{.lower = -5, .upper = 5, .granularity = 1}, {}, {}}, {-3, 0, 0}, [](auto& x) {
    return square(x[0] - 2.25) + square(x[1] - 1) + square(x[2] + x[1]);
  });
  BOOST_TEST(near(run("trust_region", with_slots(mixed, 8), 2000).best(), 0.0625, 1e-6));
}

BOOST_AUTO_TEST_CASE(auto_is_repeatable_and_spends_exactly_its_budget) {
  for (const std::string id : {"bbob/f15/i1/n5", "bbob-constrained/f8/i1/n3", "hidden-variables/cone/i1/n100"}) {
    for (const std::size_t slots : {2U, 8U, 32U}) {
      BOOST_TEST_INFO_SCOPE(id << " with " << slots);
      const Problem problem = with_slots(listed(id), slots);
      const Trial trial = run("auto", problem, 1501);
      BOOST_TEST(trial.points.size() == 1501U);
      BOOST_TEST((trial.points == run("auto", problem, 1501).points));
    }
  }
}

BOOST_AUTO_TEST_CASE(auto_keeps_eight_slots_busy) {
  for (const std::string id : {"bbob/f3/i1/n10", "bbob/f10/i1/n10", "bbob/f17/i1/n10"}) {
    const Trial trial = run("auto", with_slots(listed(id), 8), 2000);
    BOOST_TEST(real(trial.evaluations) / real(trial.rounds) > 6, id);
  }
}

BOOST_AUTO_TEST_CASE(auto_keeps_its_slots_busy_on_a_small_grid_long_after_the_optimum) {
  const Trial trial = run(
      "auto",
      written("{variables: [{name: t, lower: 0, upper: 90, granularity: 5}, {name: p, type: integer, lower: 1, "
              "upper: 6}, {name: c, values: [a, b, d]}], objective: (t - 30)^2 + (p - 2)^2 + (c == a), parallel: 16}"),
      128);
  BOOST_TEST(trial.best() == 0);
  BOOST_TEST(trial.rounds <= 16U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
