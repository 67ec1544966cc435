#include "framework/authoring/step_checks.hpp"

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

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
