// The correlation ratio η², the share of the output's variance that lies between the classes of one variable.

#include "algorithms/sampling/sampler.hpp"
#include "algorithms/sensitivity/estimation/given_data.hpp"
#include "algorithms/sensitivity/estimation/own_design.hpp"

namespace sonde {
namespace {

struct ClassShare {
  double between = 0;  ///< The raw η².
  double classes = 0;  ///< Those that are not empty.
};

/// For a centred y of length 1, and the class of each row as a whole number.
ClassShare share_between_classes(const arma::vec& y, const arma::vec& class_of_row) {
  const std::size_t classes = static_cast<std::size_t>(class_of_row.max()) + 1;
  Vector sums(classes);
  Vector sizes(classes);
  for (std::size_t q = 0; q < y.n_elem; ++q) {
    const auto c = static_cast<std::size_t>(class_of_row[q]);
    sums[c] += y[q];
    ++sizes[c];
  }
  ClassShare share;
  for (std::size_t c = 0; c < classes; ++c) {
    if (sizes[c] == 0) continue;
    share.between += square(sums[c]) / sizes[c];
    ++share.classes;
  }
  return share;
}

/// Each value is a class if there are at most √N; else √N classes of ranks, which never split a tie.
arma::vec classes_of(const arma::vec& values) {
  const double rows = real(values.n_elem);
  const double most = std::floor(std::sqrt(rows));
  const arma::vec ranks = ranks_of(values);
  std::vector<bool> seen(values.n_elem + 1);  // average ranks of two values are at least 1 apart
  for (const double rank : ranks) seen[static_cast<std::size_t>(rank)] = true;
  if (static_cast<double>(std::ranges::count(seen, true)) <= most) return arma::floor(ranks);
  return arma::floor(most * (ranks - 0.5) / rows);
}

/// The raw ratio of an inert variable grows with its classes. The adjusted one scales the share within them up by
/// `freedom` / (rows - classes).
Sensitivity rank_by_ratio(Context& context, const arma::mat& classes, const arma::vec& output, double freedom) {
  const arma::vec y = context.flag("ranks") ? standardized(ranks_of(output)) : output;
  Vector adjusted(classes.n_cols);
  Vector raw(classes.n_cols);
  for (std::size_t i = 0; i < raw.size(); ++i) {
    const ClassShare share = share_between_classes(y, classes.col(i));
    if (share.classes == 1) continue;
    raw[i] = share.between;
    adjusted[i] = 1 - (1 - raw[i]) * freedom / (real(y.n_elem) - share.classes);
  }
  context.report("first", adjusted);
  context.report("first_raw", raw);
  return Sensitivity::of_axes(adjusted);
}

Sensitivity ratio_on_sample(Context& context, const Sample& sample) {
  SampleTable data(sample, 4);
  data.x.each_col([](arma::vec& column) { column = classes_of(column); });
  return rank_by_ratio(context, data.x, data.y, real(data.y.n_elem - 1));
}

/// McKay (1995). The thesis's equation 2.15 divides the share within classes by r² for r (r - 1), which biases it.
Sensitivity ratio_on_replicated_hypercube(Context& context) {
  const std::size_t n = context.dimension();
  const std::size_t strata = context.count("samples");
  const std::size_t replicates = context.count("replicates");
  require_affordable(context, real(strata) * real(replicates),
                     sizeof(double) * real(n) * real(strata) * real(replicates + 1));
  const std::size_t rows = strata * replicates;
  const Box box = design_box(context);
  const Design drawn = latin_hypercube_design(strata, n, context.random());
  arma::mat classes(rows, n);
  for (std::size_t first = 0; first < classes.n_elem; first += strata) {
    std::ranges::transform(context.random().permutation(strata), classes.begin() + first, real);
  }
  const Vector values = values_at(context, rows, [&](std::size_t q) {
    Vector unit(n);
    for (std::size_t i = 0; i < n; ++i) unit[i] = drawn[static_cast<std::size_t>(classes(q, i))][i];
    return box.at(std::move(unit));
  });
  const SampleTable data(std::move(classes), values, strata + 1);
  note_dropped_rows(context, rows - data.y.n_elem, rows);
  return rank_by_ratio(context, data.x, data.y, real(data.y.n_elem));
}

const Registration correlation_ratio_step{given_data_analyzer(
    {
        .name = "correlation_ratio",
        .about = "Ranks by the share of the variance that lies between classes of each variable, a first-order index.",
        .example = "[latin_hypercube: {points: 10 * n}, correlation_ratio, subspace: {dimension: 2, steps: [mads]}]",
        .parameters =
            {
                parameter::flag("ranks", false, "Takes the ranks of the output, so that no single value decides."),
                parameter::whole("samples", unset, at_least(2),
                                 "Evaluates a replicated Latin hypercube with this many values of each variable."),
                parameter::whole("replicates", "4", at_least(2), "With `samples`: how often each value is used."),
                radius_parameter(),
            },
    },
    ratio_on_sample, ratio_on_replicated_hypercube)};

}  // namespace
}  // namespace sonde
