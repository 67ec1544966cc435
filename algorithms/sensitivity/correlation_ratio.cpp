// The correlation ratio η², the share of the output's variance that lies between the classes of one variable.

#include <cassert>

#include "algorithms/sampling/sampler.hpp"
#include "algorithms/sensitivity/estimation/given_data.hpp"
#include "algorithms/sensitivity/estimation/own_design.hpp"

namespace sonde {
namespace {

struct ClassShare {
  double between = 0;  ///< This is the raw η².
  double classes = 0;  ///< This many classes are not empty.
};

/// Computes η² = Σ n_c mean_c² over the classes c. It takes a centred y of length 1, and each row's class as a whole
/// number.
ClassShare share_between_classes(const arma::vec& y, const arma::vec& class_of_row) {
  assert(y.n_elem == class_of_row.n_elem && class_of_row.min() >= 0);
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
  assert(!(share.between > 1 + 1e-6) && "a share of the variance is at most 1");
  return share;
}

/// Gives each row a class. With at most √N distinct values, each is a class. Otherwise there are √N classes of ranks,
/// which never split a tie.
arma::vec classes_of(const arma::vec& values) {
  const double rows = real(values.n_elem);
  const double most = std::floor(std::sqrt(rows));
  const arma::vec ranks = ranks_of(values);
  std::vector<bool> seen(values.n_elem + 1);  // The average ranks of two values are at least 1 apart.
  for (const double rank : ranks) seen[static_cast<std::size_t>(rank)] = true;
  if (static_cast<double>(std::ranges::count(seen, true)) <= most) return arma::floor(ranks);
  return arma::floor(most * (ranks - 0.5) / rows);
}

/// Ranks by the adjusted ratio 1 - (1 - η²) freedom / (rows - classes), since the raw ratio of an inert variable grows
/// with its classes.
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
  constexpr std::size_t least_rows = 4;  // Fewer rows make only one class.
  SampleTable data(sample, least_rows);
  data.x.each_col([](arma::vec& column) { column = classes_of(column); });
  return rank_by_ratio(context, data.x, data.y, real(data.y.n_elem - 1));
}

/// Evaluates and analyzes a replicated Latin hypercube (McKay 1995). Equation 2.15 of the PCA-MADS thesis divides the
/// share within classes by r² in place of r (r - 1), which biases it.
Sensitivity ratio_on_replicated_hypercube(Context& context) {
  const std::size_t n = context.dimension();
  const std::size_t strata = context.count("samples");
  const std::size_t replicates = context.count("replicates");
  require_affordable(context, real(strata) * real(replicates),
                     sizeof(double) * real(n) * real(strata) * real(replicates + 1));
  const std::size_t rows = strata * replicates;
  require_independence(context);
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
        .about = "Ranks variables by the correlation ratio, a first-order index: it sorts the rows into classes by one "
                 "variable, and takes the share of the variance that lies between the classes.",
        .example = "[latin_hypercube: {points: 10 * n}, correlation_ratio, subspace: {dimension: 2, steps: [mads]}]",
        .parameters =
            {
                parameter::flag(
                    "ranks", false,
                    "Uses the ranks of the output in place of its values, so that no single value decides."),
                parameter::whole("samples", unset, at_least(2),
                                 "If given, the step reads no sample. It evaluates a replicated Latin hypercube with "
                                 "this many values of each variable."),
                parameter::whole("replicates", "4", at_least(2),
                                 "With `samples`, the number of times that each value is used."),
                radius_parameter(),
            },
        .words = Words::handled,
    },
    ratio_on_sample, ratio_on_replicated_hypercube)};

}  // namespace
}  // namespace sonde
