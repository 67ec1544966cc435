// What the author of a plugin may get wrong must end in a message, and never in a crash or a wrong result.

#include "framework/study/file/problem_list.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {
namespace {

class Author : public Lab {
 public:
  /// The error of a provider that stands between a sample and a subspace.
  std::string said_of(StepType type, const std::function<void(Context&)>& mistake) {
    registry = Registry::linked();
    type.name = "mine";
    type.kind = StepKind::provider;
    type.publishes = {output<Sensitivity>()};
    add_step(std::move(type), [&](Context& context) {
      mistake(context);
      return Outcome::unchanged();
    });
    return attempt("[latin_hypercube, mine, subspace: {dimension: 2, steps: [mads]}]", box_problem(3, bowl), 99).said();
  }

  std::string said_of(const Sensitivity& sensitivity) {
    return said_of({}, [&](Context& context) { context.publish(sensitivity); });
  }

  std::string objection_to(const StepType& type) {
    try {
      add_step(type, [](Context& /*context*/) { return Outcome::unchanged(); });
    } catch (const std::invalid_argument& objection) {
      return objection.what();
    }
    return "none";
  }

  static std::string error_of_suite(const std::function<void(Problem&)>& spoil) {
    Registry own;
    own.add(Suite{.name = "mine", .functions = {"f"}, .make = [&](const SuiteMember& /*member*/) {
                    Problem problem = box_problem(2, bowl);
                    spoil(problem);
                    return problem;
                  }});
    return input_error_of([&] { problem_by_id("mine/f", own, {"s.yaml", 4}); });
  }
};

struct OtherSample {
  static constexpr std::string_view kind = "Sample";
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(authors_mistakes_test, Author)

BOOST_AUTO_TEST_CASE(what_a_step_reads_must_be_declared) {
  BOOST_TEST(contains(said_of({}, [](Context& context) { context.history(); }), "mine reads the history without"));
  BOOST_TEST(contains(said_of({}, [](Context& context) { context.find<Frame>(); }), "mine reads a Frame without"));
  BOOST_TEST(contains(said_of({.history = whole_history}, [](Context& context) { context.sample(); }),
                      "mine reads a Sample without"));
  BOOST_TEST(
      contains(said_of({.reads = {hint<Frame>()}}, [](Context& context) { context.read<Frame>(); }), "use find()"));
  BOOST_TEST(contains(said_of({.reads = {input<OtherSample>()}}, [](Context& context) { context.read<OtherSample>(); }),
                      "two types of value have the kind 'Sample'"));
  add_step({.name = "unsampled", .reads = {optional_input<Sample>()}}, [](Context& context) {
    context.sample();
    return Outcome::unchanged();
  });
  BOOST_TEST(contains(attempt("unsampled", box_problem(1, bowl), 9).error, "reads the history without"));
}

BOOST_AUTO_TEST_CASE(a_sensitivity_must_fit_the_variables) {
  BOOST_TEST(
      contains(said_of(Sensitivity::of_axes({1, 2, 3, 4})), "mine publishes a Sensitivity of 4 variables for 3"));
  BOOST_TEST(contains(said_of(Sensitivity::of_directions({1}, {{1, 0}})), "a Sensitivity of 2 variables for 3"));
  const auto one_short = [](std::size_t /*count*/) { return std::vector<Vector>{{1, 0}}; };
  BOOST_TEST(contains(said_of(Sensitivity::on_demand({1}, one_short)), "a direction of 2 entries for 3 variables"));
  BOOST_TEST(contains(said_of(Sensitivity::on_demand({2, 1}, one_short)), "1 directions for 2 scores"));
  BOOST_CHECK_THROW(Sensitivity::of_directions({2, 1}, {{1, 0}}), std::logic_error);
  BOOST_CHECK_THROW(Sensitivity::of_directions({2, 1}, {{1, 0}, {1}}), std::logic_error);
  BOOST_CHECK_THROW(Sensitivity::of_directions({1}, {{not_a_number, 0}}), Declined);
  BOOST_CHECK_THROW(Sensitivity::of_independent_groups(2, {{0, 2}}, {1}), std::logic_error);
  BOOST_CHECK_THROW(Sensitivity::of_independent_groups(2, {{0}}, {2, 1}), std::logic_error);
  BOOST_TEST(contains(said_of({}, [](Context& context) { context.report("r", {1, 2}); }), "2 values for 3 variables"));
}

BOOST_AUTO_TEST_CASE(a_plugins_analyzer_is_told_why_an_analysis_shows_nothing) {
  add_step({.name = "mute", .kind = StepKind::provider, .publishes = {output<Sensitivity>()}, .plugin = "digest"},
           [](Context& /*context*/) { return Outcome::unchanged(); });
  BOOST_TEST(contains(analysis("mute", box_problem(2, bowl)).said(), "does not call context.report()"));
}

BOOST_AUTO_TEST_CASE(declarations_are_checked) {
  const auto with = [](std::vector<Parameter> parameters) {
    return StepType{.name = "s", .parameters = std::move(parameters)};
  };
  const Parameter zero = parameter::number("p", 0, at_least(0), "");
  BOOST_TEST(contains(objection_to({}), "no `name`"));
  BOOST_TEST(contains(objection_to(with({zero, zero})), "the parameter 'p' of s: it is declared twice"));
  BOOST_TEST(contains(objection_to(with({parameter::choice("p", {}, "")})), "it has no choices"));
  BOOST_TEST(
      contains(objection_to(with({parameter::number("p", -1.5, above(0), "")})), "as its default, but found -1.5"));
  BOOST_TEST(objection_to(with({zero})) == "none");
  BOOST_TEST(contains(said_of({.parameters = {parameter::number("p", -2, any_number(), "")}},
                              [](Context& context) { context.count("p"); }),
                      "mine counts by 'p', which is -2"));
}

BOOST_AUTO_TEST_CASE(a_reason_to_finish_outlives_its_text) {
  add_solver("brief", [](Context& context) {
    return Outcome::finished(std::string(40, 'x') + std::to_string(context.dimension()));
  });
  BOOST_TEST(run("brief", box_problem(2, bowl), 9).stop == std::string(40, 'x') + '2');
}

BOOST_AUTO_TEST_CASE(a_suites_problem_is_checked) {
  BOOST_TEST(contains(error_of_suite([](Problem& /*problem*/) { throw std::runtime_error("no data"); }),
                      "s.yaml:4: the suite cannot make mine/f: no data"));
  BOOST_TEST(contains(error_of_suite([](Problem& problem) { problem = {}; }), "expected variables"));
  BOOST_TEST(contains(error_of_suite([](Problem& problem) { problem.variables.add({}); }), "a start each"));
  BOOST_TEST(contains(error_of_suite([](Problem& problem) { problem.open = nullptr; }), "no `open`"));
  BOOST_TEST(contains(error_of_suite([](Problem& problem) { problem.add_variable({.lower = 5, .upper = -5}, 0); }),
                      "expected a start of x3 in [5, -5]"));

  Problem mute{.id = "mute",
               .open = [](const Random& /*noise*/) { return [](auto x, auto /*outputs*/) { return x[0]; }; }};
  mute.add_variable({.lower = 0, .upper = 1, .scale = 0.001}, 0);
  BOOST_TEST(mute.variables.scale()[0] == 0.001);
  BOOST_TEST(contains(run("uniform", mute, 9).said(), "9 of 9 evaluations failed"));
}

BOOST_AUTO_TEST_CASE(a_noise_need_not_give_the_point) {
  const auto noisy_with = [](const Disturbance& disturbance) {
    Problem problem = box_problem(2, bowl);
    problem.noise =
        std::make_shared<const Noise>(Noise{{.name = "mine", .disturb = [=](auto&&...) { return disturbance; }}});
    return problem;
  };
  BOOST_TEST(run("uniform", noisy_with({.offset = 1}), 1).points.at(0) == Vector(2));
  BOOST_TEST(contains(attempt("uniform", noisy_with({.x = {1}}), 1).error, "the noise mine gives 1 coordinates for 2"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
