#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(simulated_annealing_test, Lab)

static Problem parabola_from(double start) {
  return problem_of({{.lower = -5, .upper = 5}}, {start}, [](auto& x) { return square(x[0]); });
}

/// A trial is the chain's state plus a step, so their variances add.
static double variance_of_states(const Trial& trial, std::size_t first, std::size_t count, double step) {
  double sum = 0;
  for (const double value : std::span(trial.values).subspan(first, count)) sum += value;
  return sum / real(count) - square(step);
}

BOOST_AUTO_TEST_CASE(chains_follow_the_boltzmann_law_as_the_temperature_falls) {
  // On x², that law is normal with the variance T / 2, and x² has the deviation T / √2.
  const std::string common =
      "simulated_annealing: {temperature: 2, chain: 40000, adapt_step: false, initial_step: 0.7, ";
  const Trial geometric = run(common + "factor: 0.5}", parabola_from(0), 80'000);
  BOOST_TEST(near(variance_of_states(geometric, 0, 40'000, 0.7), 1, 0.06));
  BOOST_TEST(near(variance_of_states(geometric, 40'000, 40'000, 0.7), 0.5, 0.03));
  const Trial polynomial = run(common + "cooling: polynomial, distance: 99}", parabola_from(0), 80'000);
  BOOST_TEST(near(variance_of_states(polynomial, 40'000, 40'000, 0.7), 1 / (1 + std::log(100) * M_SQRT2 / 3), 0.03));
}

BOOST_AUTO_TEST_CASE(the_first_temperature_gives_the_acceptance_that_was_asked_for) {
  // From the minimum, a normal step of variance s² is accepted with the probability 1 / √(1 + 2s² / T): 0.8 at T = 32s²
  // / 9.
  const Trial trial = run("simulated_annealing: {acceptance: 0.8, chain: 40000, adapt_step: false, initial_step: 0.5}",
                          parabola_from(0), 80'000);
  BOOST_TEST(near(variance_of_states(trial, 40'000, 40'000, 0.5), 4.0 / 9, 0.03));
}

BOOST_AUTO_TEST_CASE(each_stopping_rule_ends_a_run) {
  for (const std::string rule : {"frozen", "slope"}) {
    const Trial trial =
        run("simulated_annealing: {chain: 200, factor: 0.8, adapt_step: false, tolerance: 1e-3, stop: " + rule + "}",
            parabola_from(4), 1'000'000);
    BOOST_TEST(trial.stop == rule);
    BOOST_TEST(trial.best() < 1e-3);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
