#include "algorithms/sensitivity/estimation/assumptions.hpp"

#include <fmt/format.h>

#include <boost/math/special_functions/beta.hpp>
#include <numbers>

#include "algorithms/sensitivity/estimation/polynomial_chaos.hpp"
#include "algorithms/sensitivity/estimation/sample_table.hpp"

namespace sonde {
namespace {

/// The chance that at least one of so many correlations is this large, among independent columns (Bonferroni's bound).
double chance_of_correlation(double correlation, std::size_t rows, double tests) {
  if (rows < 4 || !std::isfinite(correlation)) return 1;
  return tests * boost::math::ibetac(0.5, (real(rows) - 2) / 2, std::min(1.0, square(correlation)));
}

/// Waves of each column's ranks, which follow any smooth dependence on it. Wave k of column i is column k n + i.
arma::mat waves_of_ranks(const arma::mat& x, std::size_t waves) {
  arma::mat features(x.n_rows, waves * x.n_cols);
  for (std::size_t i = 0; i < x.n_cols; ++i) {
    const arma::vec angles = (ranks_of(x.col(i)) - 0.5) * std::numbers::pi / real(x.n_rows);
    for (std::size_t k = 0; k < waves; ++k) {
      const arma::vec wave = arma::cos(real(k + 1) * angles);
      // On two levels, an even wave is constant but for rounding.
      if (arma::range(wave) > 1e-9) features.col(k * x.n_cols + i) = standardized(wave);
    }
  }
  return features;
}

}  // namespace

bool is_far_from_uniform(const arma::vec& values, double levels, std::size_t columns) {
  constexpr double least_departure = 0.01;  // in mean square; a smaller one hardly moves an index
  // The least and the greatest value may have set the range, so they are no evidence.
  if (levels < 2 || values.n_elem < 4) return false;
  const arma::vec sorted = arma::sort(values);
  const arma::vec inner = std::isinf(levels) ? arma::vec(sorted.subvec(1, sorted.n_elem - 2)) : sorted;
  const std::size_t degree = to_count(std::min(4.0, levels - 1));
  const double departure = arma::accu(arma::square(arma::mean(orthonormal_polynomials(inner, degree, levels))));
  const double chance = boost::math::gamma_q(real(degree) / 2, real(inner.n_elem) * departure / 2);
  return departure > least_departure && chance * real(columns) < false_alarm_rate;
}

bool is_even_grid(const arma::vec& values) {
  const arma::vec levels = arma::unique(values);
  if (levels.n_elem < 3) return false;
  const arma::uvec counts = arma::hist(values, levels);
  return counts.min() == counts.max() && arma::range(arma::diff(levels)) < 1e-2 * arma::mean(arma::diff(levels));
}

void note_dependent_columns(Context& context, const arma::mat& x) {
  constexpr double least_correlation = 0.1;
  const std::size_t n = x.n_cols;
  const arma::mat features = waves_of_ranks(x, 2);
  arma::mat correlations = arma::abs(features.t() * features);
  correlations.elem(arma::find(arma::repmat(arma::eye(n, n), 2, 2))).zeros();
  const arma::uword largest = correlations.index_max();
  const double correlation = correlations[largest];
  if (correlation <= least_correlation ||
      chance_of_correlation(correlation, x.n_rows, 2 * real(n * (n - 1))) >= false_alarm_rate)
    return;
  const std::vector<std::string>& names = context.variables().names();
  const std::size_t first = largest / (2 * n) % n;
  const std::size_t second = largest % n;
  context.note(fmt::format(
      "the inputs are dependent, above all {} and {}, but these indices assume independent ones and may mislead",
      names[std::min(first, second)], names[std::max(first, second)]));
}

void note_collinear_columns(Context& context, const arma::vec& inflation, std::size_t rows) {
  constexpr double usual_limit = 10;
  const double n = real(inflation.n_elem);
  std::vector<std::string> names;
  for (std::size_t i = 0; n > 1 && i < inflation.n_elem; ++i) {
    if (!(inflation[i] > usual_limit)) continue;
    // With few rows to spare, the other columns explain most of any one by chance.
    const double chance = boost::math::ibetac((n - 1) / 2, (real(rows) - n) / 2, 1 - 1 / inflation[i]);
    if (chance * n < false_alarm_rate) names.push_back(context.variables().names()[i]);
  }
  if (names.empty()) return;
  context.note(fmt::format(
      "these inputs are nearly collinear, so their effects are hard to tell apart, and one may be an output: {}",
      quote(fmt::to_string(fmt::join(names, ", ")))));
}

void note_uneven_failures(Context& context, std::vector<Point> points) {
  constexpr std::size_t waves = 4;
  constexpr std::size_t most_variables_in_pairs = 100;
  // A design on a grid meets the same point again, which is no further evidence.
  const std::size_t visits = points.size();
  std::ranges::sort(points, {}, &Point::number);
  points.erase(std::ranges::unique(points, {}, &Point::number).begin(), points.end());
  const std::size_t n = context.dimension();
  arma::mat x(points.size(), n);
  arma::vec failed(points.size());
  for (std::size_t k = 0; k < points.size(); ++k) {
    x.row(k) = arma::rowvec(points[k].x());
    failed[k] = points[k].finite() ? 0 : 1;
  }
  const double failures = arma::accu(failed);
  if (failures == 0 || failures == real(points.size())) return;
  // A grid of few points leaves a test no power, but then the design meets the same holes again and again.
  if (2 * points.size() <= visits && 4 * failures > real(points.size())) {
    return context.note(fmt::format(
        "{} of the {} points of its grid fail, so the indices are biased: they do not hold for the whole box", failures,
        points.size()));
  }
  const arma::mat features = waves_of_ranks(x, waves);
  failed = standardized(failed);

  const arma::vec alone = arma::abs(features.t() * failed);
  double correlation = alone.max();
  double tests = real(alone.n_elem);
  std::string place = context.variables().names()[alone.index_max() % n];
  // Points may fail where two variables are both high or both low, which neither shows alone.
  for (std::size_t i = 0; n <= most_variables_in_pairs && i < n; ++i) {
    for (std::size_t j = 0; j < i; ++j, ++tests) {
      const double together = std::abs(arma::dot(standardized(features.col(i) % features.col(j)), failed));
      if (together <= correlation) continue;
      correlation = together;
      place = context.variables().names()[j] + " and " + context.variables().names()[i];
    }
  }
  if (chance_of_correlation(correlation, points.size(), tests) >= false_alarm_rate) return;
  context.note(
      fmt::format("the failures are not spread evenly but depend on {}, so the indices are biased: they do not hold "
                  "for the whole box",
                  place));
}

}  // namespace sonde
