// Sobol' indices: first order as in Saltelli and others (2010), total as in Jansen (1999), and second order as in
// Saltelli (2002).

#include <bit>
#include <cassert>

#include "algorithms/sensitivity/estimation/bootstrap.hpp"
#include "algorithms/sensitivity/estimation/growing_design.hpp"
#include "algorithms/sensitivity/estimation/own_design.hpp"
#include "algorithms/sensitivity/estimation/reporting.hpp"
#include "algorithms/sensitivity/estimation/stages.hpp"

namespace sonde {
namespace {

Vector with_group_from(Vector x, const Group& group, const Vector& other) {
  for (const std::size_t i : group.members) x[i] = other[i];
  return x;
}

/// A row of the design has a point of A, one of B, one of each A^i and, for the second order, one of each B^i. A^i is A
/// with the columns of group i from B, and B^i is the converse.
GrowingDesign::PointOfRow pick_and_freeze(const Box& box, const std::vector<Group>& groups) {
  return [&, a = Vector(), b = Vector()](const Vector& unit, std::size_t column) mutable {
    if (column == 0) {
      const auto middle = unit.begin() + std::ssize(unit) / 2;
      a = box.at({unit.begin(), middle});
      b = box.at({middle, unit.end()});
    }
    if (column < 2) return column == 0 ? a : b;
    const Group& group = groups[(column - 2) % groups.size()];
    return column - 2 < groups.size() ? with_group_from(a, group, b) : with_group_from(b, group, a);
  };
}

/// This estimator gives the first-order indices, then the total ones, then those of the pairs. With a, b and a^i the
/// centred outputs on A, B and A^i, and <.> the weighted mean over the rows:
///
///   V = <a² + b²> / 2,   S_i = <b (a^i - a)> / V,   T_i = <(a^i - a)²> / 2V.
///
/// A resample has a mean of its own, which is taken out after the sums.
class SobolEstimator {
 public:
  SobolEstimator(const arma::mat& outputs, std::size_t factors)
      : a_(outputs.col(0)),
        b_(outputs.col(1)),
        change_(outputs.cols(2, factors + 1) - arma::repmat(a_, 1, factors)),
        change_times_b_(change_.each_col() % b_),
        change_squared_(arma::square(change_)),
        on_mixed_b_(outputs.tail_cols(outputs.n_cols - factors - 2)) {}

  arma::mat operator()(const arma::mat& weights) const {
    assert(weights.n_rows == a_.n_elem);
    const arma::rowvec mean = (a_ + b_).t() * weights / 2;
    const arma::rowvec variance = (a_ % a_ + b_ % b_).t() * weights / 2 - arma::square(mean);
    const arma::mat mean_change = change_.t() * weights;
    const arma::mat first = change_times_b_.t() * weights - mean_change.each_row() % mean;
    arma::mat shares = arma::join_cols(first, change_squared_.t() * weights / 2);
    if (!on_mixed_b_.empty()) {
      arma::mat second(first.n_rows * (first.n_rows - 1) / 2, weights.n_cols);
      for (std::size_t r = 0; r < weights.n_cols; ++r) second.col(r) = of_pairs(weights.col(r), mean[r], first.col(r));
      shares = arma::join_cols(shares, second);
    }
    return shares.each_row() / variance;
  }

 private:
  /// Returns V S_ij = <b^i a^j - a b> - V S_i - V S_j for each pair. `first` holds the V S_i.
  arma::vec of_pairs(const arma::vec& weights, double mean, const arma::vec& first) const {
    const arma::mat weighted_b = arma::mat(on_mixed_b_ - mean).each_col() % weights;
    const arma::mat products = weighted_b.t() * (change_.each_col() + (a_ - mean));
    const double unmixed = arma::dot(weights, (a_ - mean) % (b_ - mean));
    Vector pairs;
    for (std::size_t i = 0; i < first.n_elem; ++i) {
      for (std::size_t j = i + 1; j < first.n_elem; ++j)
        pairs.push_back(products(i, j) - unmixed - first[i] - first[j]);
    }
    return {pairs};
  }

  arma::vec a_, b_;
  arma::mat change_, change_times_b_, change_squared_;  ///< The change is a^i - a.
  arma::mat on_mixed_b_;
};

/// Tells whether an estimate lies far outside [0, 1]. That of an index that is truly 0 is slightly negative half of the
/// time, which is no cause for alarm.
bool is_far_from_any_true_index(double index) {
  constexpr double gross_error = 0.2;  // This was chosen by trial.
  return index < -gross_error || index > 1 + gross_error;
}

Sensitivity sobol(Context& context) {
  const std::vector<Group> groups = context.groups();
  require_independence(context, groups);
  const std::size_t d = groups.size();
  const std::size_t samples = context.count("samples");
  const bool second_order = context.flag("second_order");
  const std::size_t width = 2 + (second_order ? 2 * d : d);
  const double points = real(samples) * real(width);
  require_affordable(context, points, 4 * sizeof(double) * points + (second_order ? real(d * d * sizeof(Index)) : 0));
  if (!std::has_single_bit(samples)) context.note("`samples` is no power of two, which spoils the sequence's balance");

  const Box box = design_box(context);
  GrowingDesign design(context, 2 * context.dimension(), width, context.flag("scramble"));
  const std::vector<Index> indices = estimate_in_stages(context, {samples, width, true}, [&](std::size_t rows) {
    const arma::mat outputs = complete_rows_centred(context, design.outputs(rows, pick_and_freeze(box, groups)), 2);
    const Estimates found = estimate_with_intervals(context, outputs.n_rows, SobolEstimator(outputs, d));
    const std::span values(found.values);
    const std::span margins(found.margins);
    std::vector<Index> stage;
    append_groups(stage, "first", groups, values, margins);
    append_groups(stage, "total", groups, values.subspan(d), margins.subspan(d));
    if (second_order && context.analyzing())
      append_pairs(stage, "second", groups, values.subspan(2 * d), margins.subspan(2 * d));
    return stage;
  });
  if (context.analyzing() &&
      std::ranges::any_of(std::span(indices).first(2 * d), is_far_from_any_true_index, &Index::value)) {
    context.note(
        "an estimate lies far outside [0, 1], where no true index does: `samples` is too small for it; see the "
        "intervals");
  }
  return ranking_of(groups, values_named(indices, "total"));
}

const Registration sobol_step{analyzer(
    {
        .name = "sobol",
        .revision = 2,
        .about = "Estimates Sobol' indices with samples * (n + 2) evaluations, and ranks by the total index.",
        .example = "[sobol: {samples: 8}, subspace: {dimension: 2, steps: [mads]}]",
        .parameters = with_stage_parameters({
            parameter::whole("samples", "max(4, min(1024, 2^floor(log2(budget / (4 * (n + 2))))))", at_least(2),
                             "The number of rows in each of the two base matrices. A power of two is best."),
            parameter::flag("second_order", false, "Adds the indices of pairs, at samples * (2n + 2) evaluations."),
            parameter::groups("groups", "Each group is one factor, and the cost counts groups in place of n."),
            parameter::flag("scramble", true, "Scrambles the Sobol' sequence, differently for each seed."),
            resamples_parameter(),
            radius_parameter(),
        }),
        .words = Words::handled,
    },
    sobol)};

}  // namespace
}  // namespace sonde
