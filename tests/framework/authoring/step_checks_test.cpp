#include "framework/authoring/step_checks.hpp"

#include <sonde/values/derivatives.hpp>

#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(step_checks_test, Lab)

static std::string objections_to(const std::string& name, const Registry& registry) {
  std::string text;
  for (const StepCheck& check : checks_of(name, registry)) {
    if (const std::string objection = check.objection(); !objection.empty())
      text += check.claim + ": " + objection + '\n';
  }
  return text;
}

BOOST_AUTO_TEST_CASE(each_fault_of_a_step_is_named) {
  double calls = 0;
  add_step({.name = "careless", .example = "careless"}, [&](Context& context) {
    if (std::isinf(context.incumbent().value())) throw std::runtime_error("no value");
    Vector x = context.incumbent().x();
    x.at(1) -= 1 / ++calls;
    context.evaluate(x);
    return context.progress();
  });
  const std::string text = objections_to("careless", registry);
  for (const char* part : {"is documented: it has no `about`", "takes one variable: with n = 1",
                           "constant value nan: no value", "two runs differ", "nothing better than the start"})
    BOOST_TEST(contains(text, part));
  BOOST_TEST(text.find("any budget") == std::string::npos);
}

BOOST_AUTO_TEST_CASE(each_fault_of_an_analyzer_is_named) {
  add_step({.name = "sloppy",
            .kind = StepKind::provider,
            .about = "a",
            .example = "uniform",
            .publishes = {output<Sensitivity>()}},
           [](Context& context) {
             context.publish(Sensitivity::of_directions({1}, {{2, 0, 0, 0}}));
             return Outcome::unchanged();
           });
  const std::string text = objections_to("sloppy", registry);
  for (const char* part :
       {"its example does not use it", "it publishes (2, 0, 0, 0)", "x3 matters most", "throw NoVariation()"})
    BOOST_TEST(contains(text, part));
}

BOOST_AUTO_TEST_CASE(a_step_without_a_usable_example_cannot_be_checked) {
  add_solver("bare", [](Context& context) { return context.progress(); });
  BOOST_TEST(contains(input_error_of([&] { checks_of("bare", registry); }), "bare has no `example`"));
  BOOST_TEST(
      contains(input_error_of([&] { checks_of("bare", registry, "bare: {size: 1}"); }), "the example of bare:1"));
}

static std::string failures_of(const std::string& name, const Registry& registry) {
  std::string text;
  for (const StepCheck& check : checks_of(name, registry)) {
    if (!check.is_advice) text += check.objection();
  }
  return text;
}

BOOST_AUTO_TEST_CASE(a_step_of_any_kind_that_does_not_do_its_work_fails) {
  const Action nothing = [](Context& context) { return context.progress(); };
  add_step({.name = "lazy", .about = "a", .example = "[lazy, mads]"}, nothing);
  BOOST_TEST(failures_of("lazy", registry) == "it never evaluates a point");
  add_step({.name = "mute",
            .kind = StepKind::provider,
            .about = "a",
            .example = "[mute, mads]",
            .publishes = {number_output("size")}},
           nothing);
  BOOST_TEST(failures_of("mute", registry) == "it never publishes its `size`");
  add_step({.name = "shut",
            .kind = StepKind::wrapper,
            .about = "a",
            .example = "shut: [mads]",
            .parameters = {parameter::steps("steps", required, "a")}},
           nothing);
  BOOST_TEST(failures_of("shut", registry) == "it never runs its inner steps");
  add_step({.name = "uphill", .about = "a", .example = "[gradient, uphill]", .reads = {input<Gradient>()}},
           [](Context& context) {
             Vector x = context.incumbent().x();
             add_multiple(x, 1e3, context.read<Gradient>().slopes);
             context.evaluate(x);
             return context.progress();
           });
  BOOST_TEST(failures_of("uphill", registry) == "none of its points ever improves on the incumbent");
}

BOOST_AUTO_TEST_CASE(a_false_claim_an_unsound_number_and_a_reversed_ranking_fail) {
  add_step({.name = "boastful", .about = "a", .example = "boastful"}, [](Context& context) {
    context.evaluate(context.random().normals(context.dimension()));
    return Outcome::improved();
  });
  BOOST_TEST(contains(failures_of("boastful", registry), "though the incumbent has not moved"));
  add_step({.name = "void",
            .kind = StepKind::provider,
            .about = "a",
            .example = "[void, mads]",
            .publishes = {number_output("size")}},
           [](Context& context) {
             context.publish_number("size", not_a_number);
             return Outcome::unchanged();
           });
  BOOST_TEST(failures_of("void", registry) == "it publishes nan as `size`");
  add_step({.name = "reversed",
            .kind = StepKind::provider,
            .about = "a",
            .example = "[reversed, subspace: [mads]]",
            .publishes = {output<Sensitivity>()}},
           [](Context& context) {
             const Point centre = context.incumbent();
             Vector scores(context.dimension());
             for (std::size_t i = 0; i < scores.size(); ++i) {
               Vector x = centre.x();
               x[i] += 0.5;
               scores[i] = 1 / (1 + std::fmin(std::abs(context.evaluate(x).value() - centre.value()), 1e9));
             }
             context.publish(Sensitivity::of_axes(scores));
             return context.progress();
           });
  BOOST_TEST(contains(failures_of("reversed", registry), "in turn matter most, it puts x"));
}

BOOST_AUTO_TEST_CASE(a_step_that_works_only_under_constraints_passes) {
  add_step({.name = "restorer", .about = "a", .example = "restorer"}, [](Context& context) {
    if (context.incumbent().feasible() || context.incumbent().constraints().empty())
      return Outcome::finished("feasible");
    context.evaluate(context.random().normals(context.dimension()));
    return context.progress();
  });
  BOOST_TEST(failures_of("restorer", registry) == "");
}

BOOST_AUTO_TEST_CASE(a_step_that_only_seems_to_work_fails) {
  add_step({.name = "repeater", .about = "a", .example = "repeater"}, [](Context& context) {
    context.evaluate(context.incumbent().x());
    return context.progress();
  });
  BOOST_TEST(failures_of("repeater", registry) == "none of its points ever improves on the incumbent");
  add_recipe("waiting", "{about: a, pipeline: [when: {if: m.step_size < 1, steps: [mads: {as: m}]}]}");
  BOOST_TEST(failures_of("waiting", registry) == "it never evaluates a point");
  add_step({.name = "modest",
            .kind = StepKind::wrapper,
            .about = "a",
            .example = "modest: [mads]",
            .parameters = {parameter::steps("steps", required, "a")}},
           [](Context& context) {
             context.steps().pass(context.scope());
             return Outcome::unchanged();
           });
  BOOST_TEST(contains(failures_of("modest", registry), "unchanged() whenever the incumbent moves"));
}

BOOST_AUTO_TEST_CASE(a_step_that_reworks_a_ranking_must_keep_something_of_it) {
  const auto add_mapping = [&](const std::string& name, double (*mapped)(double)) {
    add_step({.name = name,
              .kind = StepKind::provider,
              .about = "a",
              .example = "[local_sensitivity, " + name + ", subspace: [mads]]",
              .reads = {input<Sensitivity>()},
              .publishes = {output<Sensitivity>()}},
             [mapped](Context& context) {
               Vector scores = context.read<Sensitivity>().by_variable(context.dimension());
               std::ranges::transform(scores, scores.begin(), mapped);
               context.publish(Sensitivity::of_axes(scores));
               return Outcome::unchanged();
             });
  };
  add_mapping("root", [](double score) { return std::sqrt(score); });
  add_mapping("inverse", [](double score) { return 1 / (1 + score); });
  add_mapping("blank", [](double /*score*/) { return not_a_number; });
  BOOST_TEST(objections_to("root", registry) == "");
  BOOST_TEST(contains(objections_to("inverse", registry), "x3 leads its input by far"));
  BOOST_TEST(failures_of("blank", registry) == "no score that it publishes is above 0");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
