#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(diagnose_test, Lab)

static double ripples(const Vector& x) {
  double sum = bowl(x);
  for (const double entry : x) sum += 5 * std::sin(7.3 * entry);
  return sum;
}

static double coupled_ripples(const Vector& x) {
  Vector mixed = x;
  for (std::size_t i = 1; i < x.size(); ++i) mixed[i] += x[i - 1];
  return ripples(mixed);
}

BOOST_AUTO_TEST_CASE(it_tells_the_four_kinds_apart_in_few_evaluations) {
  const std::vector<std::pair<Objective, std::string>> kinds{{bowl, "seems additive, not rugged"},
                                                             {tilted_bowl, "seems not additive, not rugged"},
                                                             {ripples, "seems additive, rugged"},
                                                             {coupled_ripples, "seems not additive, rugged"}};
  for (const auto& [objective, kind] : kinds) {
    std::size_t right = 0;
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
      const Trial trial = run("once: diagnose", box_problem(30, objective), 999, seed);
      if (trial.said().find(kind) != std::string::npos) ++right;
      BOOST_TEST(trial.evaluations < 90U);
    }
    BOOST_TEST(right >= (kind.ends_with("not rugged") ? 20U : 17U), kind << ": " << right);
  }
}

BOOST_AUTO_TEST_CASE(rounding_does_not_make_a_bowl_rugged) {
  const Problem whole =
      problem_of(std::vector(12, Variable{.lower = -9, .upper = 9, .granularity = 1}), Vector(12, 0), tilted_bowl);
  for (std::uint64_t seed = 1; seed <= 10; ++seed)
    BOOST_TEST(contains(run("once: diagnose", whole, 99, seed).said(), "not rugged"));
}

BOOST_AUTO_TEST_CASE(expressions_read_its_findings) {
  const std::string pipeline = "once: [diagnose, when: {if: additive && rugged == 0, steps: [uniform: {points: 3}]}]";
  BOOST_TEST(run(pipeline, box_problem(5, bowl), 999).proposed_by("uniform") == 3U);
  BOOST_TEST(run(pipeline, box_problem(5, tilted_bowl), 999).proposed_by("uniform") == 0U);
  BOOST_TEST(contains(error_in("- mads\n- when: {if: rugged, steps: [mads]}"), "test.yaml:2"));
  BOOST_TEST(contains(error_in("when: {if: rugged, steps: [mads]}"), "diagnose"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
