#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(metamodel_test, Lab)

BOOST_AUTO_TEST_CASE(degree_two_gives_the_indices_of_function_2_8_to_rounding) {
  const Trial trial = analysis("[latin_hypercube: {points: 400}, metamodel]", known("thesis_2_8"));
  BOOST_TEST(near(trial.index("degree"), Vector{2}));
  for (const char* index : {"first", "total", "second"})
    BOOST_TEST(near(trial.index(index), trial.index(index, &Index::exact)));
}

BOOST_AUTO_TEST_CASE(a_high_degree_captures_ishigami) {
  const Trial trial = analysis("[latin_hypercube: {points: 600}, metamodel]", known("ishigami"));
  BOOST_TEST(near(trial.index("total"), {0.55758886, 0.44241114, 0.24368366}, 1e-3));
  BOOST_TEST(trial.index("q2").at(0) > 0.999);
}

BOOST_AUTO_TEST_CASE(a_poor_surrogate_is_noted) {
  const Trial trial = analysis("[latin_hypercube: {points: 600}, metamodel: {order: 1}]", known("ishigami"));
  BOOST_TEST(contains(trial.said(), "Q2 is only 0.7"));  // the interaction is 0.24 of the variance
  BOOST_TEST(trial.index("second").empty());
}

BOOST_AUTO_TEST_CASE(a_granular_variable_is_uniform_on_its_values) {
  // On {0, 1}, x has the variance 1/4; on {0, 1, 2}, x² has 26/9.
  const Problem problem = problem_of({{.lower = 0, .upper = 1, .granularity = 1},
                                      {.lower = 0, .upper = 2, .granularity = 1},
                                      {.lower = 0, .upper = 1}},
                                     {0, 0, 0}, [](auto& x) { return x[0] + x[1] * x[1]; });
  BOOST_TEST(near(analysis("[uniform: {points: 60}, metamodel]", problem).index("first"), {9.0 / 113, 104.0 / 113, 0}));
}

BOOST_AUTO_TEST_CASE(a_clustered_sample_is_described_over_its_own_range) {
  const Problem problem = box_problem(2, [](auto& x) { return x[0] + x[1] * x[1]; });
  const std::string sampler = "[latin_hypercube: {points: 400, radius: 1}, metamodel";
  BOOST_TEST(near(analysis(sampler + "]", problem).index("first").at(0), 15.0 / 19, 0.005));
  BOOST_TEST(near(analysis(sampler + ": {domain: bounds}]", problem).index("first").at(0), 3.0 / 23));
}

BOOST_AUTO_TEST_CASE(kriging_captures_ishigami) {
  const Trial trial = analysis("[latin_hypercube: {points: 300}, metamodel: {model: kriging}]", known("ishigami"));
  for (const char* index : {"first", "total"})
    BOOST_TEST(near(trial.index(index), trial.index(index, &Index::exact), 0.015));
  BOOST_TEST(trial.index("q2").at(0) > 0.97);  // scikit-learn's process reaches 0.974 to 0.983 on such designs
}

BOOST_AUTO_TEST_CASE(kriging_takes_granular_variables_on_their_values_and_says_when_it_leaves_rows_out) {
  const Problem problem = problem_of({{.lower = 0, .upper = 1, .granularity = 1}, {.lower = 0, .upper = 1}}, {0, 0},
                                     [](auto& x) { return x[0] + x[1]; });
  const Trial trial = analysis("[latin_hypercube: {points: 60}, metamodel: {model: kriging, rows: 40}]", problem);
  BOOST_TEST(near(trial.index("first"), {0.75, 0.25}, 0.005));  // variances of 1/4 and 1/12
  BOOST_TEST(contains(trial.said(), "40 random rows of 60"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
