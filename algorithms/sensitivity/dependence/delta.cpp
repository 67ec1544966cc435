// Borgonovo's (2007) δ, half the mean L¹ distance between the output's density and its density given one input. The
// input is cut into classes, as in Plischke, Borgonovo and Smith (2013). No monotonic change of the output alters δ, so
// the densities are those of its normal scores.

#include <sonde/step/registration.hpp>

#include "algorithms/sensitivity/dependence/sample_measure.hpp"
#include "framework/core/base/gaussian.hpp"

namespace sonde {
namespace {

struct DeltaEstimates {
  double cross_validated = 0;  ///< It is unbiased for an input without effect, and otherwise rather too low.
  double in_sample = 0;        ///< Chance makes it too high.
};

/// The distance of two densities is the excess of probability where one lies above the other. Kernel estimates only
/// find that region, and the probabilities are counted, so that smoothing biases δ little.
class DeltaEstimator {
 public:
  explicit DeltaEstimator(const arma::vec& y) : bin_of_row_(y.n_elem) {
    const arma::vec scores = rank_shares(y).transform(normal_quantile);
    const double lowest = scores.min();
    const double width = arma::range(scores) / (bins - 1);
    for (std::size_t k = 0; k < y.n_elem; ++k) bin_of_row_[k] = to_count(round_nearest((scores[k] - lowest) / width));
  }

  DeltaEstimates of(const arma::vec& shares, const arma::uvec& rows, std::size_t classes) const {
    arma::mat counts(bins, classes);
    for (const std::size_t row : rows)
      ++counts.at(bin_of_row_[row], static_cast<std::size_t>(shares[row] * real(classes)));
    const arma::vec all = arma::sum(counts, 1);
    DeltaEstimates estimates;
    for (std::size_t m = 0; m < classes; ++m) add_class(counts.col(m), all, estimates);
    return estimates;
  }

 private:
  static constexpr std::size_t bins = 128;

  static void add_class(const arma::vec& own, const arma::vec& all, DeltaEstimates& estimates) {
    const double size = arma::accu(own);
    const double total = arma::accu(all);
    if (size < 2 || size == total) return;
    const arma::vec places = arma::regspace(0, bins - 1);
    const double deviation = std::sqrt(arma::dot(own, arma::square(places - arma::dot(own, places) / size)) / size);
    const double bandwidth = std::max(0.5, deviation * std::pow(size, -0.2));  // This is Scott's rule.
    const double reach = std::min<double>(std::ceil(3 * bandwidth), bins - 1);
    const arma::vec kernel = arma::exp(-arma::square(arma::regspace(-reach, reach) / bandwidth) / 2);
    const auto smoothed = [&](const arma::vec& counts) {
      return arma::vec(arma::conv(counts, kernel)).subvec(to_count(reach), to_count(reach) + bins - 1).eval();
    };
    // The class is compared with all other rows, whose density lies on the same side of the whole's.
    const arma::vec others = all - own;
    const arma::vec inside = smoothed(own);
    const arma::vec outside = smoothed(others);
    const double rest = total - size;
    const auto share_above = [&](const arma::vec& counts, double less_inside, double less_outside) {
      const arma::uvec above =
          arma::find((inside - less_inside) * (rest - less_outside) > (outside - less_outside) * (size - less_inside));
      return arma::accu(counts(above)) / arma::accu(counts);
    };
    const double weight = size * rest / square(total);
    estimates.in_sample += weight * (share_above(own, 0, 0) - share_above(others, 0, 0));
    // Each row is judged by densities that leave it out.
    estimates.cross_validated += weight * (share_above(own, 1, 0) - share_above(others, 0, 1));
  }

  arma::uvec bin_of_row_;
};

/// Tells whether pairs of inputs fill their cells far more evenly than random rows would, as in a factorial design or a
/// Sobol' sequence. For random rows, Pearson's χ² is about its degrees of freedom.
bool is_balanced(const arma::mat& x) {
  constexpr std::size_t most_pairs = 6;
  constexpr std::size_t cells = 6;
  constexpr double share_of_freedom = 0.2;
  double chi_square = 0;
  double freedom = 0;
  for (std::size_t i = 1; i < std::min<std::size_t>(x.n_cols, most_pairs + 1); ++i) {
    const arma::mat shares = arma::join_rows(rank_shares(x.col(i - 1)), rank_shares(x.col(i)));
    arma::mat counts(cells, cells);
    for (std::size_t k = 0; k < x.n_rows; ++k)
      ++counts.at(to_count(cells * shares(k, 0)), to_count(cells * shares(k, 1)));
    const arma::vec of_rows = arma::sum(counts, 1);
    const arma::rowvec of_columns = arma::sum(counts);
    const arma::mat expected = of_rows * of_columns / real(x.n_rows);
    chi_square += arma::accu(arma::mat(arma::square(counts - expected) / expected).replace(not_a_number, 0));
    freedom += (arma::accu(arma::sign(of_rows)) - 1) * (arma::accu(arma::sign(of_columns)) - 1);
  }
  return chi_square < share_of_freedom * freedom;
}

std::vector<Index> delta(Context& context, const arma::mat& x, const arma::vec& y) {
  const std::size_t by_rows = std::max<std::size_t>(2, to_count(std::round(1.5 * std::cbrt(real(y.n_elem)))));
  const std::size_t classes = context.given("classes") ? context.count("classes") : by_rows;
  const DeltaEstimator estimator(y);
  const arma::uvec all = arma::regspace<arma::uvec>(0, y.n_elem - 1);
  const std::vector<arma::uvec> halves = half_samples(context, y.n_elem);

  // In a balanced design chance adds little, and leaving a row out would upset the balance.
  const bool is_even = is_balanced(x);
  const auto value_of = [&](const DeltaEstimates& found) { return is_even ? found.in_sample : found.cross_validated; };

  std::vector<Index> indices;
  for (std::size_t i = 0; i < x.n_cols; ++i) {
    const arma::vec shares = rank_shares(x.unsafe_col(i));
    const DeltaEstimates found = estimator.of(shares, all, classes);
    Index& index = indices.emplace_back(Index{"delta", context.variables().names()[i], "", value_of(found)});
    if (halves.empty()) continue;
    arma::vec replicates(halves.size());
    std::ranges::transform(halves, replicates.begin(),
                           [&](const arma::uvec& half) { return estimator.of(shares, half, classes).cross_validated; });
    // The classes blur the input's effect. What half as many would lose stands for what these do.
    const double blur = std::max(0.0, found.cross_validated - estimator.of(shares, all, classes / 2).cross_validated);
    index.low = std::min(index.value, std::max(found.cross_validated - margin_of(replicates), 0.0));
    index.high = std::max(found.in_sample, index.value + margin_of(replicates)) + blur;
  }
  add_dummy(indices, dummy_level(context, y.n_elem, [&](const arma::vec& shares) {
              return value_of(estimator.of(shares, all, classes));
            }));
  return indices;
}

const Registration delta_step{measuring_analyzer(
    {
        .name = "delta",
        .about =
            "Ranks each variable by Borgonovo's delta: how much of the output's density changes, on average, when that "
            "variable is known.",
        .example = "[latin_hypercube: {points: 30 * n}, delta, subspace: {dimension: 2, steps: [mads]}]",
        .parameters = {parameter::whole(
            "classes", unset, between(2, 1000),
            "Each variable is cut into this many classes. By default they are 1.5 times the cube root of the rows.")},
        .words = Words::handled,
    },
    delta)};

}  // namespace
}  // namespace sonde
