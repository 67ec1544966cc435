#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(efast_test, Lab)

BOOST_AUTO_TEST_CASE(its_error_is_under_a_third_of_that_of_salib) {
  BOOST_TEST(error_of("efast", known("ishigami"), "first", 40) < 0.0140 / 3);
  BOOST_TEST(error_of("efast", known("ishigami"), "total", 40) < 0.0298 / 3);
  BOOST_TEST(error_of("efast", known("sobol_g"), "first", 40) < 0.0051 / 3);
  BOOST_TEST(error_of("efast", known("sobol_g"), "total", 40) < 0.0037 / 3);
}

BOOST_AUTO_TEST_CASE(it_costs_samples_times_n_and_ranks_by_the_total) {
  BOOST_TEST(analysis("efast: {samples: 1025}", known("ishigami")).evaluations == 3075U);
  BOOST_TEST(same(published("efast", known("ishigami")).at(0).axes(), {0, 1, 2}));
}

BOOST_AUTO_TEST_CASE(repeats_give_intervals_by_students_t) {
  // The first of two repeats is the single design, and t is 12.706 for one degree of freedom.
  const Trial single = analysis("efast", known("ishigami"));
  const Trial twice = analysis("efast: {repeats: 2}", known("ishigami"));
  BOOST_TEST(std::isnan(single.index("total", &Index::high).at(0)));
  const double mean = twice.index("total").at(0);
  BOOST_TEST(near((twice.index("total", &Index::high).at(0) - mean) / std::abs(single.index("total").at(0) - mean),
                  12.706, 1e-3));
}

BOOST_AUTO_TEST_CASE(a_short_curve_is_noted_or_refused) {
  BOOST_TEST(
      contains(analysis("efast: {samples: 200}", known("ishigami")).said(), "so it has 201; efast: below 241 samples"));
  BOOST_TEST(contains(analysis("efast: {samples: 65}", known("ishigami")).error, "at least 145"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
