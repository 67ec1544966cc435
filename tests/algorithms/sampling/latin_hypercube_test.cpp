#include <set>

#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(latin_hypercube_test, Lab)

BOOST_AUTO_TEST_CASE(each_stratum_of_each_variable_has_one_point) {
  const Trial trial = run("once: [latin_hypercube: {points: 20}]", box_problem(3, flat), 99);
  for (std::size_t i = 0; i < 3; ++i) {
    std::set<double> strata;
    for (std::size_t k = 1; k <= 20; ++k) strata.insert(std::floor(2 * trial.points.at(k)[i]));
    BOOST_TEST(strata.size() == 20U);
  }
}

BOOST_AUTO_TEST_CASE(the_ends_of_a_granular_variable_are_as_likely_as_its_other_values) {
  const Problem problem =
      problem_of({{.lower = 1, .upper = 4, .granularity = 1}, {.lower = 0, .upper = 1}}, {1, 0}, flat);
  const Trial trial = run("once: [latin_hypercube: {points: 40}]", problem, 99);
  BOOST_TEST(std::ranges::count_if(trial.points, [](auto& x) { return x[0] == 4; }) == 10);
}

BOOST_AUTO_TEST_CASE(a_design_too_large_for_memory_fails_with_a_reason) {
  BOOST_TEST(contains(attempt("latin_hypercube: {points: 1e12}", box_problem(3, flat), 99).error, "lower `points`"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
