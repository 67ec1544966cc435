#include <complex>
#include <numbers>

#include "algorithms/sensitivity/estimation/search_curve.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(fast_test, Lab)

BOOST_AUTO_TEST_CASE(the_estimates_on_ishigami) {
  const Trial trial = analysis("fast", known("ishigami"));
  BOOST_TEST(near(trial.index("first"), {0.3121248540, 0.4427673314, 0.0017902039}, 1e-9));
  BOOST_TEST(trial.evaluations == 253U);
}

BOOST_AUTO_TEST_CASE(the_frequencies_are_the_tabulated_ones) {
  const Vector table{15, 17, 21, 29, 39, 91, 111, 139, 225, 291, 371, 463, 547, 689, 791, 895, 1083, 1311, 1409, 1579};
  const Trial trial = analysis("fast", cube_problem(20, bowl));
  BOOST_TEST(trial.evaluations == 12U * 1579 + 1);
  Vector frequencies;  // the curve leaves the centre with the slope 2 ω / N
  for (const double x : trial.points.at(1)) frequencies.push_back((x - 0.5) * real(trial.evaluations) / 2);
  BOOST_TEST(near(frequencies, table, 1e-6));
}

BOOST_AUTO_TEST_CASE(the_spectrum_is_the_discrete_fourier_transform_for_a_prime_length) {
  const Vector values = Random(1).normals(101);
  Vector expected;
  for (std::size_t k = 0; k <= 50; ++k) {
    std::complex<double> sum;
    for (std::size_t q = 0; q < 101; ++q) sum += values[q] * std::polar(1.0, -2 * std::numbers::pi * real(k * q) / 101);
    expected.push_back(std::norm(sum));
  }
  BOOST_TEST(near(power_spectrum(values), expected, 1e-9));
}

BOOST_AUTO_TEST_CASE(it_cannot_do_without_a_point_or_with_too_few) {
  BOOST_TEST(contains(analysis("fast", cube_problem(2, [](auto& x) { return x[0] > 0.9 ? not_a_number : x[1]; })).error,
                      "a spectrum needs them all"));
  BOOST_TEST(contains(analysis("fast: {samples: 101}", known("ishigami")).error, "at least 253"));
}

BOOST_AUTO_TEST_CASE(a_coarse_granularity_is_noted) {
  const Problem problem =
      problem_of({{.lower = 0, .upper = 1}, {.lower = 0, .upper = 1, .granularity = 1}}, {0, 0}, bowl);
  for (const char* step : {"fast", "efast", "rbd_fast: {samples: 99}"})
    BOOST_TEST(contains(analysis(step, problem).said(), "leaves x2 only 2 values"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
