#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(sobol_test, Lab)

BOOST_AUTO_TEST_CASE(the_unscrambled_estimates_on_ishigami) {
  const Trial trial = analysis("sobol: {samples: 1024, scramble: false, second_order: true}", known("ishigami"));
  BOOST_TEST(near(trial.index("first"), {0.3329553041, 0.4413139385, 0.0185786024}, 1e-9));
  BOOST_TEST(near(trial.index("total"), {0.5581790457, 0.4432845840, 0.2421493734}, 1e-9));
  BOOST_TEST(near(trial.index("second"), {-0.0000469353, 0.2276097230, 0.0048765516}, 1e-9));
}

BOOST_AUTO_TEST_CASE(it_costs_samples_times_n_plus_two) {
  BOOST_TEST(analysis("sobol: {samples: 64}", known("sobol_g")).evaluations == 64U * 10);
  BOOST_TEST(analysis("sobol: {samples: 64, second_order: true}", known("sobol_g")).evaluations == 64U * 18);
}

BOOST_AUTO_TEST_CASE(it_converges_to_every_known_index) {
  for (const char* function : {"ishigami", "sobol_g", "linear", "thesis_2_8"}) {
    const Trial trial = analysis("sobol: {samples: 16384, second_order: true, resamples: 0}", known(function));
    for (const char* index : {"first", "total", "second"}) {
      BOOST_TEST(near(trial.index(index), trial.index(index, &Index::exact), 0.004));
    }
  }
}

BOOST_AUTO_TEST_CASE(its_error_is_level_with_that_of_salib) {
  // SALib 1.6 has 0.0082 and 0.0052 over 200 seeds. Sets of 200 seeds scatter by a tenth.
  BOOST_TEST(error_of("sobol: {resamples: 0}", known("ishigami"), "first", 200) < 1.15 * 0.0082);
  BOOST_TEST(error_of("sobol: {resamples: 0}", known("ishigami"), "total", 200) < 1.15 * 0.0052);
}

BOOST_AUTO_TEST_CASE(a_group_is_one_factor) {
  const Trial trial = analysis("sobol: {samples: 4096, groups: {outer: [x1, x3]}}", known("ishigami"));
  BOOST_TEST(trial.evaluations == 4096U * 4);
  BOOST_TEST(trial.indices.at(0).variable + trial.indices.at(1).variable == "outerx2");
  BOOST_TEST(near(trial.index("first"), {0.55758886, 0.44241114}, 0.01));
  BOOST_TEST(same(published("sobol: {groups: [[x1, x4]]}", known("linear")).at(0).axes(), {0, 3, 2, 1}));
}

BOOST_AUTO_TEST_CASE(the_bootstrap_has_the_width_that_independent_rows_would_give) {
  // For f = x, T = <d²> / <a² + b²> with d = a - b. Its influence is -2ab / 2V, whose standard deviation is 1.
  const Trial trial =
      analysis("sobol: {samples: 4096, resamples: 2000}", cube_problem(1, [](auto& x) { return x[0]; }));
  BOOST_TEST(near(trial.index("total", &Index::high).at(0) - trial.index("total").at(0), 1.96 / 64, 0.002));
}

BOOST_AUTO_TEST_CASE(intervals_hold_the_exact_indices) {
  const Trial trial = analysis("sobol: {second_order: true}", known("ishigami"));
  BOOST_TEST(trial.indices.size() == 9U);
  for (const Index& index : trial.indices)
    BOOST_TEST((index.low < index.exact && index.exact < index.high && index.high - index.low < 0.3));
}

BOOST_AUTO_TEST_CASE(a_failed_point_costs_its_base_row) {
  const Trial trial =
      analysis("sobol", cube_problem(3, [](auto& x) { return x[2] < 0.125 ? not_a_number : x[0] + 2 * x[1]; }));
  BOOST_TEST(contains(trial.said(), "of 1024 base rows"));
  BOOST_TEST(near(trial.index("total"), {0.2, 0.8, 0}, 0.02));
}

BOOST_AUTO_TEST_CASE(a_granular_variable_is_uniform_on_its_values) {
  // Variances of 1/4, 2/3 and 1/12 add up to 1.
  const Problem problem = problem_of({{.lower = 0, .upper = 1, .granularity = 1},
                                      {.lower = 0, .upper = 2, .granularity = 1},
                                      {.lower = 0, .upper = 1}},
                                     {0, 0, 0}, [](auto& x) { return x[0] + x[1] + x[2]; });
  BOOST_TEST(near(analysis("sobol: {samples: 4096}", problem).index("total"), {1.0 / 4, 2.0 / 3, 1.0 / 12}, 0.005));
}

BOOST_AUTO_TEST_CASE(another_size_than_a_power_of_two_is_noted) {
  BOOST_TEST(contains(analysis("sobol: {samples: 100}", known("linear")).said(), "power of two"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
