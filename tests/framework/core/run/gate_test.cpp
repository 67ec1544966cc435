#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(gate_test, Lab)

BOOST_AUTO_TEST_CASE(the_start_is_evaluation_one) {
  const Trial trial = run("uniform", problem_of({{}, {}}, {3, -4}, bowl), 1);
  BOOST_TEST(near(trial.points.at(0), {3, -4}));
  BOOST_TEST(trial.evaluations == 1U);
  BOOST_TEST(trial.trace.at(0).evaluation == 1U);
  BOOST_TEST(trial.stop == "budget");
}

BOOST_AUTO_TEST_CASE(a_proposal_is_clipped_and_rounded_and_its_handle_tells_where_it_went) {
  Vector evaluated;
  add_solver("probe", [&](Context& context) {
    evaluated = context.evaluate({9, 0.26, 7.4}).x();
    return Outcome::finished("seen");
  });
  const std::vector<Variable> variables{{.upper = 2}, {.granularity = 0.1}, {.upper = 6.5, .granularity = 1}};
  BOOST_TEST(run("probe", problem_of(variables, {0, 0, 0}, flat), 10).stop == "seen");
  BOOST_TEST(near(evaluated, {2, 0.3, 6}, 0));
}

BOOST_AUTO_TEST_CASE(a_duplicate_is_free_and_no_row_of_the_history) {
  add_step({.name = "probe", .history = whole_history}, [](Context& context) {
    const std::vector<Point> points = context.evaluate_batch({{1}, {1}, {-0.0}, {8}, {9}});
    BOOST_TEST(points[1].number() == 2U);
    BOOST_TEST(points[2].number() == 1U);
    BOOST_TEST(points[4].number() == 3U);
    BOOST_TEST(points[1].value() == bowl({1}));
    BOOST_TEST(context.scope().history().size() == 3U);
    return Outcome::finished("seen");
  });
  BOOST_TEST(run("probe", box_problem(1, bowl), 10).points.size() == 3U);
}

BOOST_AUTO_TEST_CASE(the_budget_cuts_a_batch_short_and_keeps_its_first_points) {
  add_sample("batch", {{4}, {1}, {1.3}});
  const Trial trial = run("batch", box_problem(1, bowl), 3);
  BOOST_TEST(trial.points.size() == 3U);
  BOOST_TEST(near(trial.x, {1}));
}

BOOST_AUTO_TEST_CASE(a_point_that_is_not_finite_never_reaches_the_blackbox) {
  add_sample("wild", {{not_a_number}, {infinity}, {2}});
  BOOST_TEST(run("once: wild", problem_of({{}}, {0}, bowl), 10).points.size() == 2U);
}

BOOST_AUTO_TEST_CASE(nan_and_minus_infinity_never_become_the_answer) {
  add_sample("batch", {{1}, {2}, {3}, {4}});
  const Vector values{not_a_number, -infinity, 5, infinity, not_a_number};
  const Trial trial = run("once: batch", box_problem(1, [&](auto& x) { return values.at(to_count(x[0])); }), 10);
  BOOST_TEST(trial.trace.size() == 2U);
  BOOST_TEST(trial.trace.back().evaluation == 3U);
  BOOST_TEST(trial.best() == 5);
}

BOOST_AUTO_TEST_CASE(feasibility_comes_before_the_objective) {
  Problem problem = box_problem(1, flat);
  problem.constraints = 1;
  problem.open = [](const Random& /*noise*/) {
    return [](auto x, auto outputs) {
      outputs[0] = x[0];
      outputs[1] = 2 - x[0];
    };
  };
  add_sample("batch", {{-1}, {1}, {4}, {1.5}, {3}});
  const Trial trial = run("once: batch", problem, 10);
  Vector answers;
  for (const TraceRow& row : trial.trace) answers.insert(answers.end(), {row.value, row.violation});
  BOOST_TEST(near(answers, {0, 4, 1, 1, 4, 0, 3, 0}));
}

BOOST_AUTO_TEST_CASE(steps_do_not_see_fixed_variables) {
  const std::vector<Variable> variables{{.lower = 2, .upper = 2}, {.lower = -5, .upper = 5}};
  add_sample("one_coordinate", {{1}});
  BOOST_TEST(near(run("once: one_coordinate", problem_of(variables, {2, 0}, bowl), 10).x, {2, 1}));
  BOOST_TEST(run("mads", problem_of({variables[0]}, {2}, bowl), 10).stop == "all_fixed");
}

BOOST_AUTO_TEST_CASE(the_history_keeps_only_what_steps_declare) {
  std::size_t kept = 0;
  add_solver("probe", [&](Context& context) {
    kept = context.scope().history().size();
    return Outcome::finished_for_good("seen");
  });
  for (const auto& [reader, expected] : {std::pair{"[]", 0U}, {"select: {last: 2 * n}", 6U}, {"select", 21U}}) {
    run(fmt::format("[once: [uniform: {{points: 20}}], {}, probe]", reader), box_problem(3, bowl), 50);
    BOOST_TEST(kept == expected);
  }
  BOOST_TEST(History(unlimited, 100'000).capacity() * 100'000 * sizeof(double) <= History::memory_limit);
}

BOOST_AUTO_TEST_CASE(each_step_is_credited_with_what_it_spent_and_gained) {
  add_sample("first", {{4}, {0.3}});
  add_sample("second", {{1.3}});
  const Trial trial = run("once: [first, second]", box_problem(1, bowl), 10);
  BOOST_TEST_REQUIRE(trial.credit.size() == 2U);
  BOOST_TEST(trial.credit[0].step == "first");
  BOOST_TEST(trial.credit[0].evaluations == 2U);
  BOOST_TEST(trial.credit[0].improvements == 1U);
  BOOST_TEST(near({trial.credit[0].gain, trial.credit[1].gain}, {0.69, 1}));
  BOOST_TEST_REQUIRE(trial.trace.size() == 3U);
  for (std::size_t k = 0; k < 3; ++k) BOOST_TEST(trial.trace[k].author == k);  // the start has none
}

BOOST_AUTO_TEST_CASE(a_recommended_point_is_the_answer) {
  add_solver("advise", [](Context& context) {
    context.recommend(context.evaluate({4}));
    context.evaluate({1});
    return Outcome::finished("advised");
  });
  BOOST_TEST(near(run("advise", box_problem(1, bowl), 10).x, {4}));
}

BOOST_AUTO_TEST_CASE(an_exception_fails_the_run_with_what_it_had_reached) {
  add_sample("batch", {{1}, {2}});
  const auto fragile = [](const Vector& x) { return x[0] == 2 ? throw std::runtime_error("broken") : bowl(x); };
  const Trial trial = attempt("batch", box_problem(1, fragile), 10);
  BOOST_TEST((trial.status == RunStatus::failed));
  BOOST_TEST(trial.error == "broken");
  BOOST_TEST(near(trial.x, {1}));
}

BOOST_AUTO_TEST_CASE(passes_that_charge_nothing_stall) {
  add_sample("same", {{1}});
  BOOST_TEST(run("same", box_problem(1, bowl), 10).stop == "stalled");
  const std::string loop = "limit: {evaluations: 5, steps: [";
  BOOST_TEST(run(loop + loop + loop + loop + "same]}]}]}]}", box_problem(1, bowl), 10).stop == "stalled");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
