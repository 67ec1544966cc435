#include "framework/pipeline/compile.hpp"

#include "framework/pipeline/canonical.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(compile_test, Lab)

BOOST_AUTO_TEST_CASE(spellings_of_one_pipeline_have_one_identity) {
  const auto identity = [&](const std::string& pipeline) { return canonical_text(plan_of(pipeline)); };
  BOOST_TEST(identity("mads") == identity("- mads: {poll: [ortho_poll: {directions: 2 * n}], tau: '2.0'}"));
  BOOST_TEST(identity("once: uniform") == identity("once: {steps: [[uniform: {points: 2*n}]]}"));
  BOOST_TEST(identity("once: [uniform]") == identity("once: {uniform: {}}"));
  BOOST_TEST(identity("mads") != identity("mads: {min_frame: 1e-11}"));
  BOOST_TEST(identity("[grid: {as: a}, uniform, pca]") != identity("[grid: {as: a}, uniform, pca: {from: a}]"));
}

BOOST_AUTO_TEST_CASE(a_steps_revision_is_part_of_the_identity) {
  Lab revised;
  add_step({.name = "own"}, nullptr);
  revised.add_step({.name = "own", .revision = 2}, nullptr);
  BOOST_TEST(canonical_text(plan_of("own")) != canonical_text(revised.plan_of("own")));
}

BOOST_AUTO_TEST_CASE(an_unknown_name_gets_the_nearest) {
  BOOST_TEST(contains(error_in("- uniform\n- mdas"), "test.yaml:2: unknown step 'mdas' (did you mean 'mads'?)"));
  BOOST_TEST(contains(error_in("mads:\n  tau: 3\n  min_fram: 1"),
                      "test.yaml:3: unknown parameter of mads 'min_fram' (did you mean 'min_frame'?)"));
  BOOST_TEST(contains(error_in("pca_mads: {dimensions: 2}"), "did you mean 'dimension'?"));
  BOOST_TEST(contains(error_in("mads: {mesh: isotropc}"), "did you mean 'isotropic'?"));
}

BOOST_AUTO_TEST_CASE(a_wrong_type_or_range_says_what_was_expected) {
  BOOST_TEST(error_in("uniform:\n  points: 0") ==
             "test.yaml:2: points of uniform: expected a whole number of at least 1, but found '0'");
  BOOST_TEST(
      contains(error_in("uniform: {points: [1, 2]}"), "expected a whole number of at least 1, but found '[1, 2]'"));
  BOOST_TEST(
      contains(error_in("uniform:\n  points:\n  radius: 1"), "test.yaml:2: points of uniform: expected a whole"));
  BOOST_TEST(contains(error_in("mads: {opportunistic: maybe}"), "expected true or false"));
  BOOST_TEST(contains(error_in("uniform: 10"), "expected a map of parameters among points or radius"));
  BOOST_TEST(contains(error_in("limit: [mads]"), "limit needs the parameter 'evaluations'"));
  BOOST_TEST(contains(error_in("once: []"), "expected at least one step"));
  BOOST_TEST(contains(error_in("- mads:\n  tau: 3"), "test.yaml:2: expected one step, but found 'tau' beside 'mads'"));
}

BOOST_AUTO_TEST_CASE(expressions_are_checked_against_a_problem_unless_they_may_never_be_used) {
  const auto refusal = [&](const std::string& pipeline) {
    return input_error_of([&] { check_expressions(plan_of(pipeline), 5, 100); });
  };
  BOOST_TEST(contains(refusal("once: [uniform: {points: n - 10}]"), "'n - 10' is -5 for n = 5"));
  BOOST_TEST(refusal("when: {if: n > 10, steps: [uniform: {points: n - 10}]}") == "no error");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
