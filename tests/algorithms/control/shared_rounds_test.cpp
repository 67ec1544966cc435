#include <atomic>
#include <map>

#include "framework/core/run/step_observer.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(shared_rounds_test, Lab)

static Problem line_with_slots(std::size_t slots, const Objective& objective = flat) {
  Problem problem = problem_of({{}}, {0}, objective);
  problem.slots = slots;
  return problem;
}

/// It evaluates so many new points as one batch.
static Outcome draw_points(Context& context, std::size_t count) {
  std::vector<Vector> points(count);
  for (Vector& x : points) x = {context.random().uniform(1, 2)};
  context.evaluate_batch(std::move(points));
  return context.progress();
}

static void add_drawer(Lab& lab, const std::string& name, std::size_t count) {
  lab.add_solver(name, [count](Context& context) { return draw_points(context, count); });
}

/// It evaluates for ever within one call, and holds a share of the token until it is unwound.
static void add_endless(Lab& lab, const std::shared_ptr<int>& token) {
  lab.add_solver("endless", [&token](Context& context) -> Outcome {
    // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): The test counts the copies.
    for (const std::shared_ptr<int> held = token;; ++*held) draw_points(context, 1);
  });
}

/// Each counter walks up the whole numbers, and proposes its last point again before each new one.
BOOST_AUTO_TEST_CASE(known_points_of_a_granular_variable_take_no_slot) {
  for (const double first : {1000, 2000}) {
    add_solver(fmt::format("from{}", first), [next = std::make_shared<double>(first)](Context& context) {
      context.evaluate({*next});
      context.evaluate_batch({{*next + 0.2}, {*next + 1}, {*next + 0.9}, {*next + 2}});
      *next += 2;
      return context.progress();
    });
  }
  Problem problem = problem_of({{.granularity = 1}}, {0}, flat);
  problem.slots = 4;
  const Trial trial = run("portfolio: [from1000, from2000]", problem, 403);
  BOOST_TEST(trial.evaluations == 403U);
  BOOST_TEST(trial.rounds == 102U);
}

BOOST_AUTO_TEST_CASE(branches_of_single_points_fill_the_rounds_together) {
  add_drawer(*this, "one", 1);
  const Trial trial = run("portfolio: [one, one, one, one]", line_with_slots(4), 401);
  BOOST_TEST(trial.evaluations == 401U);
  BOOST_TEST(trial.rounds == 101U);
}

BOOST_AUTO_TEST_CASE(the_branch_that_gains_gets_the_slots_that_it_asks_for) {
  add_drawer(*this, "wide", 20);
  add_solver("gainer", [](Context& context) {
    const double x = context.incumbent().x()[0];
    context.evaluate_batch({{x - 1}, {x - 2}, {x - 3}});
    return context.progress();
  });
  const Problem slope = line_with_slots(4, [](auto& x) { return x[0]; });
  const Trial trial = run("portfolio: {explore: 0, branches: [gainer, wide]}", slope, 61);
  for (std::size_t k = 1; k < trial.steps.size(); ++k) BOOST_TEST(trial.steps[k] == (k % 4 == 0 ? "wide" : "gainer"));
}

BOOST_AUTO_TEST_CASE(first_names_the_branch_that_begins) {
  add_drawer(*this, "one", 1);
  add_drawer(*this, "other", 1);
  for (const std::size_t slots : {1U, 4U}) {
    const Problem problem = line_with_slots(slots);
    BOOST_TEST(run("portfolio: {first: 2, branches: [one, other]}", problem, 9).steps[1] == "other");
    BOOST_TEST(
        contains(attempt("portfolio: {first: 3, branches: [one, other]}", problem, 9).said(), "only 2 branches"));
  }
}

BOOST_AUTO_TEST_CASE(within_an_iteration_a_branch_sees_only_its_own_gains_and_costs) {
  add_solver("gainer", [](Context& context) {
    context.evaluate({context.incumbent().x()[0] - 1});
    return context.progress();
  });
  std::vector<Vector> seen;
  add_solver("watcher", [&](Context& context) {
    const std::size_t evaluations = context.scope().evaluations();
    const std::size_t budget = context.budget_left();
    const Point first = context.evaluate({context.random().uniform(1, 2)});
    draw_points(context, 2);
    context.evaluate(first.x());
    seen.push_back({real(context.scope().evaluations() - evaluations), real(budget - context.budget_left()),
                    context.improved() ? 1.0 : 0.0});
    return context.progress();
  });
  run("portfolio: [gainer, watcher]", line_with_slots(4, [](auto& x) { return x[0]; }), 200);
  BOOST_TEST(seen.size() > 10U);
  for (const Vector& call : seen) BOOST_TEST(near(call, {3, 3, 0}));
}

BOOST_AUTO_TEST_CASE(a_branch_keeps_its_input_while_another_publishes_anew) {
  add_step({.name = "counter", .kind = StepKind::provider, .publishes = {number_output("count", 0)}},
           [count = 0.0](Context& context) mutable {
             context.publish_number("count", ++count);
             return draw_points(context, 1);
           });
  std::vector<std::pair<double, double>> seen;
  add_step({.name = "reader", .parameters = {parameter::number("value", required, any_number(), "")}},
           [&](Context& context) {
             const double before = context.number("value");
             for (int round = 0; round < 3; ++round) draw_points(context, 1);
             seen.emplace_back(before, context.number("value"));
             return context.progress();
           });
  run("portfolio: [counter, reader: {value: count}]", line_with_slots(2), 100);
  BOOST_TEST_REQUIRE(seen.size() > 5U);
  BOOST_TEST(seen.back().first > seen.front().first);
  for (const auto& [before, after] : seen) BOOST_TEST(before == after);
}

BOOST_AUTO_TEST_CASE(whatever_a_branch_throws_unwinds_the_others) {
  const auto token = std::make_shared<int>(0);
  add_endless(*this, token);
  add_solver("standard", [](Context& context) -> Outcome {
    draw_points(context, 9);
    throw std::runtime_error("a loose screw");
  });
  add_solver("strange", [](Context& context) -> Outcome {
    draw_points(context, 9);
    throw 7;
  });
  BOOST_TEST(
      contains(attempt("portfolio: [endless, standard, endless]", line_with_slots(4), 99).said(), "loose screw"));
  BOOST_TEST(contains(attempt("portfolio: [endless, strange]", line_with_slots(4), 99).said(), "unknown type"));
  BOOST_TEST(*token > 0);
  BOOST_TEST(token.use_count() == 1);
}

BOOST_AUTO_TEST_CASE(every_end_of_a_run_unwinds_the_branches) {
  const auto token = std::make_shared<int>(0);
  add_endless(*this, token);
  const std::string pipeline = "portfolio: [endless, portfolio: [endless, endless]]";
  Problem problem = line_with_slots(4);
  const Trial spent = run(pipeline, problem, 42);
  BOOST_TEST(spent.stop == "budget");
  BOOST_TEST(spent.points.size() == 42U);

  std::atomic<bool> interrupt = false;
  const auto interrupt_at_20 = [&](const Evaluation& evaluation) { interrupt = evaluation.number >= 20; };
  const RunResult interrupted =
      optimize(problem, plan_of(pipeline), {.budget = 99, .interrupt = &interrupt, .observer = interrupt_at_20});
  BOOST_TEST(interrupted.stop == "interrupted");
  BOOST_TEST(interrupted.evaluations == 20U);

  problem.stop.stagnation = 30;
  BOOST_TEST(run(pipeline, problem, 99).stop == "stagnation");
  BOOST_TEST(token.use_count() == 1);
}

BOOST_AUTO_TEST_CASE(the_budget_of_a_subspace_ends_only_its_own_call) {
  const auto token = std::make_shared<int>(0);
  add_endless(*this, token);
  add_drawer(*this, "one", 1);
  const std::string around = "[random_directions, subspace: {budget: 7, steps: [portfolio: [endless, endless]]}, one]";
  const Trial outer = run(around, line_with_slots(4), 81);
  BOOST_TEST(outer.proposed_by("one") == 10U);

  // Each pass of the first branch has 7 points of `endless` and one of `one`, whatever the second spends meanwhile.
  add_drawer(*this, "other", 2);
  const Trial inner = run("portfolio: [[random_directions, subspace: {budget: 7, steps: [endless]}, one], other]",
                          line_with_slots(4), 400);
  BOOST_TEST(inner.proposed_by("endless") / 7 - inner.proposed_by("one") <= 1U);
  BOOST_TEST(inner.proposed_by("other") > 0U);
  BOOST_TEST(token.use_count() == 1);
}

BOOST_AUTO_TEST_CASE(an_observer_sees_each_call_end_with_its_own_cost_and_changes_nothing) {
  struct Ledger final : StepObserver {
    void calling(const StepPlan& step, const Scope& /*scope*/) override { ++open[step.id]; }
    void called(const StepPlan& step, const Call& call) override {
      --open[step.id];
      cost[step.name] += call.evaluations;
    }
    void published(const StepPlan& /*step*/, const Published& /*value*/, const Scope& /*scope*/) override {}

    std::map<std::size_t, int> open;
    std::map<std::string, std::size_t> cost;
  } ledger;
  add_drawer(*this, "three", 3);
  add_drawer(*this, "seven", 7);
  const std::string pipeline = "portfolio: [three, seven]";
  const Trial plain = run(pipeline, line_with_slots(4), 302);
  BOOST_TEST((watch(optimize, plan_of(pipeline), line_with_slots(4), 302, 1, &ledger).points == plain.points));
  for (const auto& [step, calls] : ledger.open) BOOST_TEST(calls == 0);
  for (const std::string step : {"three", "seven"}) BOOST_TEST(ledger.cost[step] == plain.proposed_by(step));
}

BOOST_AUTO_TEST_CASE(it_converges_inside_and_around_other_wrappers) {
  Problem problem = box_problem(3, tilted_bowl);
  problem.slots = 4;
  for (const std::string pipeline :
       {"restart: [portfolio: [nelder_mead, model_descent]]", "portfolio: [restart: [nelder_mead], restart: [mads]]",
        "average: {repeats: 2, steps: [portfolio: [nelder_mead, mads]]}",
        "smooth: {variance: auto, steps: [portfolio: [nelder_mead, mads]]}",
        "portfolio: [smooth: {variance: auto, steps: [mads]}, limit: {evaluations: 9, steps: [nelder_mead]}]",
        "portfolio: [[select: {last: 20}, pca], subspace: {dimension: 2, steps: [mads]}, nelder_mead]",
        "mads: {search: [portfolio: [nelder_mead, quadratic_search]]}"}) {
    BOOST_TEST(run(pipeline, problem, 3000).best() < 1e-3, pipeline);
  }
}

BOOST_AUTO_TEST_CASE(it_finishes_with_all_its_branches) {
  Problem problem = box_problem(2, tilted_bowl);
  problem.slots = 8;
  const Trial trial = run("portfolio: [nelder_mead, when: {if: n > 9, steps: [cma_es]}, mads]", problem, 100'000);
  BOOST_TEST(trial.best() < 1e-15);
  BOOST_TEST(trial.evaluations < 10'000U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
