// PAWN from any sample (Pianosi and Wagener 2018).

#include <sonde/step/registration.hpp>

#include "algorithms/sensitivity/dependence/sample_measure.hpp"

namespace sonde {
namespace {

/// Puts the quantiles from `first` to before `end`, of so many slices, in their sorted places within a part of the
/// values.
void place_cuts(std::span<double> all, std::size_t slices, std::size_t first, std::size_t end) {
  if (first == end) return;
  const std::size_t middle = (first + end) / 2;
  const auto place = [&](std::size_t cut) {
    return all.begin() + static_cast<std::ptrdiff_t>(cut * all.size() / slices);
  };
  std::nth_element(place(first - 1) + (first > 1 ? 1 : 0), place(middle), place(end));
  place_cuts(all, slices, first, middle);
  place_cuts(all, slices, middle + 1, end);
}

/// Returns the middle of each value's slice, as a share of the rows. A value that fills several slices takes the middle
/// one. Finding the cuts is several times as fast as sorting.
arma::vec slice_shares(arma::vec values, std::size_t slices) {
  if (values.n_elem < 2 * slices) return rank_shares(values);
  Vector sorted(values.begin(), values.end());
  place_cuts(sorted, slices, 1, slices);
  Vector cuts;
  for (std::size_t cut = 1; cut < slices; ++cut) cuts.push_back(sorted[cut * sorted.size() / slices]);
  for (double& value : values) {
    std::size_t halves = 1;
    for (const double cut : cuts)
      halves += static_cast<std::size_t>(cut < value) + static_cast<std::size_t>(cut <= value);
    value = real(halves) / real(2 * slices);
  }
  return values;
}

/// The rows are in the order of rising outputs, so that one sweep compares the output's distribution in each slice of
/// an input with that in all rows.
class SliceDistances {
 public:
  SliceDistances(const arma::vec& sorted_outputs, std::size_t slices) : outputs_(sorted_outputs), slices_(slices) {}

  /// Returns the Kolmogorov-Smirnov distance of each slice that has any of these rows.
  arma::vec of(const arma::vec& shares, const arma::uvec& rows) const {
    const auto slice_of = [&](std::size_t row) { return static_cast<std::size_t>(shares[row] * real(slices_)); };
    arma::vec sizes(slices_);
    for (const std::size_t row : rows) ++sizes[slice_of(row)];
    const arma::vec weights = 1 / sizes;
    const double weight = 1 / real(rows.n_elem);
    arma::vec below(slices_);
    arma::vec distances(slices_);
    // A slice's distance peaks just before or just after one of its own rows. Equal outputs are passed together.
    for (std::size_t first = 0, end = 0; first < rows.n_elem; first = end) {
      while (end < rows.n_elem && outputs_[rows[end]] == outputs_[rows[first]]) ++end;
      const auto compare = [&](double share_of_all) {
        for (std::size_t k = first; k < end; ++k) {
          const std::size_t slice = slice_of(rows[k]);
          distances[slice] = std::max(distances[slice], std::abs(below[slice] * weights[slice] - share_of_all));
        }
      };
      compare(real(first) * weight);
      for (std::size_t k = first; k < end; ++k) ++below[slice_of(rows[k])];
      compare(real(end) * weight);
    }
    return distances(arma::find(sizes > 0));
  }

 private:
  const arma::vec& outputs_;
  std::size_t slices_;
};

std::vector<Index> pawn(Context& context, const arma::mat& x, const arma::vec& y) {
  const auto summary = [statistic = context.word("statistic")](const arma::vec& distances) {
    if (statistic == "median") return arma::median(distances);
    return statistic == "mean" ? arma::mean(distances) : distances.max();
  };
  const arma::uvec order = arma::sort_index(y);
  const arma::vec sorted = y(order);
  const arma::uvec all = arma::regspace<arma::uvec>(0, y.n_elem - 1);
  const SliceDistances distances(sorted, context.count("slices"));
  const std::vector<arma::uvec> halves = half_samples(context, y.n_elem);
  const double dummy =
      dummy_level(context, y.n_elem, [&](const arma::vec& shares) { return summary(distances.of(shares, all)); });

  std::vector<Index> indices;
  for (std::size_t i = 0; i < x.n_cols; ++i) {
    const arma::vec shares = slice_shares(x.unsafe_col(i)(order), context.count("slices"));
    const double value = summary(distances.of(shares, all));
    arma::vec replicates(halves.size());
    std::ranges::transform(halves, replicates.begin(),
                           [&](const arma::uvec& half) { return summary(distances.of(shares, half)); });
    // Chance raises a distance, by at most about what it gives a dummy.
    const double margin = margin_of(replicates);
    indices.push_back({"pawn", context.variables().names()[i], "", value,
                       std::max(value - std::hypot(margin, dummy), 0.0), std::min(value + margin, 1.0)});
  }
  add_dummy(indices, dummy);
  return indices;
}

const Registration pawn_step{measuring_analyzer(
    {
        .name = "pawn",
        .about = "Ranks each variable by how far the output's distribution moves when that variable is held in a slice "
                 "of its "
                 "values, as a Kolmogorov-Smirnov distance.",
        .example = "[latin_hypercube: {points: 30 * n}, pawn, subspace: {dimension: 2, steps: [mads]}]",
        .parameters =
            {
                parameter::whole("slices", "10", between(2, 1000),
                                 "Each variable is cut into this many slices of equally many rows."),
                parameter::choice("statistic", {"median", "mean", "max"},
                                  "The index is this statistic of the slices' distances."),
            },
        .words = Words::handled,
    },
    pawn)};

}  // namespace
}  // namespace sonde
