#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(formula_test, Lab)

static double value_of(const std::string& text, const Range& range = {}) {
  return Formula(text, range, {"test.yaml", 3}, "size").value({.n = 30, .budget = 1000});
}

static std::string refusal_of(const std::string& text, const Range& range = {}) {
  return input_error_of([&] { value_of(text, range); });
}

BOOST_AUTO_TEST_CASE(arithmetic_is_as_written) {
  BOOST_TEST(value_of("ceil(n / 20) + floor(budget / 300)") == 5);
  BOOST_TEST(value_of("n > 10 ? min(n, 8) : 1") == 8);
  BOOST_TEST(value_of("pi") == std::acos(-1.0));
  BOOST_TEST(value_of("0.5 && 1") == 1);
  BOOST_TEST(value_of("010") == 10);
  BOOST_TEST(value_of("1e3", at_least(1).whole_numbers()) == 1000);
  BOOST_TEST(value_of(".inf", any_number().or_infinite()) == infinity);
}

BOOST_AUTO_TEST_CASE(a_whole_number_is_rounded_to_the_nearest) {
  BOOST_TEST(value_of("n / 4", any_number().whole_numbers()) == 8);
  BOOST_TEST(value_of("n / 7", any_number().whole_numbers()) == 4);
}

BOOST_AUTO_TEST_CASE(mistakes_name_their_place_and_cause) {
  BOOST_TEST(contains(refusal_of("2 * budgte"), "test.yaml:3: size: "));
  BOOST_TEST(contains(refusal_of("2 * budgte"), "did you mean 'budget'?"));
  BOOST_TEST(contains(refusal_of("2n"), "2 * n"));
  BOOST_TEST(contains(refusal_of("n ** 2"), "a^b"));
  BOOST_TEST(contains(refusal_of("n = 5"), "=="));
  BOOST_TEST(contains(refusal_of("1,5"), "decimals take a point"));
  BOOST_TEST(
      contains(refusal_of("n - 30", at_least(1)), "expected a number of at least 1, but 'n - 30' is 0 for n = 30"));
  BOOST_TEST(contains(refusal_of("sqrt(-1)"), "expected a number"));
  BOOST_TEST(contains(refusal_of("1 / 0"), "expected a number"));
}

BOOST_AUTO_TEST_CASE(an_expression_is_evaluated_when_it_is_used) {
  Vector seen;
  add_step({.name = "probe", .parameters = {parameter::number("value", required, {}, "")}}, [&](Context& context) {
    context.evaluate({Vector{1, 4, 5}.at(seen.size())});
    seen.push_back(context.number("value"));
    return context.progress();
  });
  run("probe: {value: 100 * evaluations + 10 * stagnation + budget}", box_problem(1, bowl), 4);
  BOOST_TEST(near(seen, {204, 314, 424}));
}

BOOST_AUTO_TEST_CASE(an_expression_knows_of_constraints_and_of_fresh_noise) {
  const auto samples_if = [this](const std::string& condition, const Problem& problem) {
    return run("once: [when: {if: " + condition + ", steps: [uniform]}]", problem, 5).evaluations > 1;
  };
  const Problem plain = box_problem(2, bowl);
  BOOST_TEST(samples_if("constraints == 2", listed("literature/crescent/n4")));
  BOOST_TEST(!samples_if("constraints || noisy", plain));
  BOOST_TEST(samples_if("noisy", under_noise(plain, "additive=1")));
  BOOST_TEST(!samples_if("noisy", under_noise(plain, "stochastic=1")));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
