#include "algorithms/sensitivity/dependence/sample_measure.hpp"
#include "framework/core/base/gaussian.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(dependence_test, Lab)

/// The output is x1 + x2 + 0 x3 of standard normal inputs.
static Problem gaussian_sum(const std::string& correlations = "[]") {
  return written("{dimension: 3, distribution: {normal: {mean: 0, deviation: 1}}, objective: x1 + x2, correlations: " +
                 correlations + "}");
}

/// With the correlation r between x2 and x3, x3 takes r² / 2 of the half that is due to x2 (Iooss and Prieur 2019).
static const Vector correlated_effects{0.5, 0.5 - 0.36 / 4, 0.36 / 4};

static Verdict covers(const Lab& lab, const std::string& pipeline, const Problem& problem, const std::string& name,
                      const Vector& truth) {
  Vector hits(truth.size());
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    const Trial trial = lab.analysis(pipeline, problem, seed);
    const Vector low = trial.index(name, &Index::low);
    const Vector high = trial.index(name, &Index::high);
    for (std::size_t i = 0; i < truth.size(); ++i)
      hits[i] += low.at(i) <= truth[i] + 1e-12 && truth[i] <= high.at(i) + 1e-12 ? 0.005 : 0;
  }
  return near(hits, Vector(truth.size(), 1), 0.1);
}

/// This integrates over a standard normal variable by the midpoint rule in its probability.
static double normal_mean(const std::function<double(double)>& function, double from = 0, double to = 1) {
  constexpr int points = 600;
  double sum = 0;
  for (int k = 0; k < points; ++k) sum += function(normal_quantile(std::lerp(from, to, (k + 0.5) / points)));
  return sum / points;
}

/// Given x1, the output is N(x1, 1), and otherwise N(0, 2).
static double true_delta() {
  return normal_mean([](double x) {
    double distance = 0;
    for (int k = -1000; k < 1000; ++k) {
      const double y = k / 100.0;
      distance +=
          std::abs(std::exp(-square(y - x) / 2) - std::exp(-y * y / 4) / std::sqrt(2.0)) / std::sqrt(2 * M_PI) / 200;
    }
    return distance;
  });
}

static double true_mean_pawn() {
  double sum = 0;
  for (int slice = 0; slice < 10; ++slice) {
    double distance = 0;
    for (int k = -60; k <= 60; ++k) {
      const double y = k / 20.0;
      const double given = normal_mean([&](double x) { return normal_cdf(y - x); }, slice / 10.0, (slice + 1) / 10.0);
      distance = std::max(distance, std::abs(given - normal_cdf(y / std::sqrt(2.0))));
    }
    sum += distance;
  }
  return sum / 10;
}

/// For standardized normals of the correlation r, the three terms of HSIC are Gaussian integrals.
static double true_hsic() {
  const auto criterion = [](double r2) { return 1 / std::sqrt(9 - 4 * r2) + 1.0 / 3 - 2 / std::sqrt(9 - r2); };
  return criterion(0.5) / criterion(1);
}

BOOST_AUTO_TEST_CASE(shapley_effects_are_those_of_linear_gaussian_models_and_of_ishigami) {
  const Problem correlated = gaussian_sum("[x2, x3, 0.6]");
  BOOST_TEST(near(analysis("shapley: {samples: 16384}", correlated).index("shapley"), correlated_effects, 0.01));
  BOOST_TEST(
      near(analysis("[uniform: {points: 8000}, shapley]", correlated).index("shapley"), correlated_effects, 0.02));
  // Each of x1 and x3 gets half of their interaction, which is 0.2437.
  for (const char* pipeline : {"shapley: {samples: 16384}", "[uniform: {points: 4000}, shapley]"})
    BOOST_TEST(near(analysis(pipeline, known("ishigami")).index("shapley"), {0.4357, 0.4424, 0.1218}, 0.02), pipeline);
}

BOOST_AUTO_TEST_CASE(the_other_measures_reach_their_analytic_values) {
  const Trial trial = analysis(
      "[uniform: {points: 50000}, delta: {resamples: 0}, pawn: {statistic: mean, resamples: 0}, hsic: {resamples: 0}]",
      gaussian_sum());
  BOOST_TEST(near(trial.index("delta"), {true_delta(), true_delta(), 0}, 0.012));
  const Trial even = analysis("delta: {samples: 8192}", gaussian_sum());
  BOOST_TEST(near(even.index("delta").at(0), true_delta(), 0.012));
  BOOST_TEST(even.index("delta").at(2) < even.index("dummy").at(0));
  BOOST_TEST(near(trial.index("pawn"), {true_mean_pawn(), true_mean_pawn(), 0}, 0.015));
  BOOST_TEST(near(trial.index("hsic"), {true_hsic(), true_hsic(), 0}, 0.01));
}

BOOST_AUTO_TEST_CASE(intervals_cover_the_truth_for_nine_seeds_in_ten) {
  const std::string rows = "[uniform: {points: 500}, ";
  BOOST_TEST(covers(*this, rows + "delta]", gaussian_sum(), "delta", {true_delta(), true_delta(), 0}));
  BOOST_TEST(covers(*this, rows + "pawn: {statistic: mean}]", gaussian_sum(), "pawn",
                    {true_mean_pawn(), true_mean_pawn(), 0}));
  BOOST_TEST(covers(*this, rows + "hsic]", gaussian_sum(), "hsic", {true_hsic(), true_hsic(), 0}));
  BOOST_TEST(covers(*this, "shapley: {samples: 256}", gaussian_sum("[x2, x3, 0.6]"), "shapley", correlated_effects));
  BOOST_TEST(
      covers(*this, "[uniform: {points: 200}, shapley]", gaussian_sum("[x2, x3, 0.6]"), "shapley", correlated_effects));
}

BOOST_AUTO_TEST_CASE(an_idle_input_has_uniform_p_values_and_seldom_passes_the_dummy) {
  Vector p_values;
  std::size_t above = 0;
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    const Trial trial = analysis("[uniform: {points: 200}, hsic: {resamples: 2}]", gaussian_sum(), seed);
    p_values.push_back(trial.index("p_value").at(2));
    BOOST_TEST(trial.index("p_value").at(0) < 1e-6);
    above += trial.index("hsic").at(2) > trial.index("dummy").at(0) ? 1U : 0U;
  }
  BOOST_TEST(is_uniform(p_values));
  BOOST_TEST((above >= 2U && above <= 22U), above);
}

BOOST_AUTO_TEST_CASE(factorial_designs_two_values_and_fixed_variables_mislead_no_measure) {
  const Problem integers = written(
      "{dimension: 4, type: integer, lower: 0, upper: [2, 2, 2, 0], distribution: [uniform, ~, ~, ~], objective: x1 + "
      "x2}");
  // Given x1, the sum is uniform on three values, which otherwise have the probabilities 6, 7 or 6 ninths in all.
  const Trial grid = analysis("[grid: {points: 216}, delta, hsic, shapley]", integers);
  BOOST_TEST(near(grid.index("delta"), {8.0 / 27, 8.0 / 27, 0, 0}, 1e-9));
  BOOST_TEST(grid.index("p_value").at(3) == 1);
  BOOST_TEST(!contains(grid.said(), "copula"));
  const Problem rare = cube_problem(2, [](auto& x) { return x[0] < 0.05 ? 0 : 1; });
  BOOST_TEST(contains(analysis("hsic: {samples: 1024, lowest: 0.1}", rare).said(), "the lowest ones are 0.05"));
}

BOOST_AUTO_TEST_CASE(hsic_aimed_at_low_values_sees_only_what_matters_there) {
  const Problem problem = cube_problem(2, [](auto& x) { return x[0] < 0.3 ? x[0] : 1 + 10 * x[1]; });
  const Vector whole = analysis("hsic: {samples: 1024}", problem).index("hsic");
  const Vector low = analysis("hsic: {samples: 1024, lowest: 0.2}", problem).index("hsic");
  BOOST_TEST(whole.at(1) > 0.1);
  BOOST_TEST(near(low.at(1), 0, 0.005));
  BOOST_TEST(low.at(0) > 0.3);
}

BOOST_AUTO_TEST_CASE(methods_that_need_independence_refuse_and_name_those_that_do_not) {
  const Problem correlated = gaussian_sum("[x2, x3, 0.6]");
  for (const char* method : {"sobol", "morris", "fast", "efast", "rbd_fast: {samples: 99}",
                             "correlation_ratio: {samples: 99}", "[uniform: {points: 50}, metamodel]"})
    BOOST_TEST(contains(analysis(method, correlated).error,
                        "'x2' and 'x3' are correlated; shapley, delta, pawn and hsic do not"));
  BOOST_TEST(near(analysis("sobol: {groups: [[x2, x3]]}", correlated).index("total"), {0.5, 0.5}, 0.02));
}

BOOST_AUTO_TEST_CASE(a_design_grows_to_the_width_and_pays_for_each_point_once) {
  for (const std::string method : {"sobol", "shapley", "hsic"}) {
    const Trial trial = analysis(method + ": {samples: 64, width: 0.08}", gaussian_sum());
    for (const Index& index : trial.indices) BOOST_TEST(!(index.high - index.low > 0.08), method);
    BOOST_TEST(trial.convergence.front().high - trial.convergence.front().low > 0.08, method);
    BOOST_TEST(trial.convergence.back().evaluations == trial.evaluations, method);
  }
  BOOST_TEST(contains(analysis("[uniform: {points: 99}, delta: {width: 0.01}]", gaussian_sum()).error,
                      "needs a design that can grow"));
}

BOOST_AUTO_TEST_CASE(ranks_agree_with_a_count_for_both_signs_ties_and_both_zeros) {
  // Boost sorts by the keys' digits only from a thousand values on.
  Vector values{0.0, -0.0, infinity, -infinity, 1e308, -1e308, 5e-324, -5e-324};
  for (int k = 0; k < 3000; ++k) values.push_back(std::round(400 * std::sin(k)) / 7);
  const arma::vec column(values);
  Vector counted_shares;
  for (const double value : values)
    counted_shares.push_back(real(arma::accu(column < value) + arma::accu(column <= value)) / real(2 * values.size()));
  BOOST_TEST(near(arma::conv_to<Vector>::from(rank_shares(column)), counted_shares, 1e-15));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
