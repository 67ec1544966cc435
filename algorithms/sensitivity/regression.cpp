// Three indices from a linear regression, each on the values and on their ranks.

#include <fmt/format.h>

#include <cassert>

#include "algorithms/sensitivity/estimation/assumptions.hpp"
#include "algorithms/sensitivity/estimation/given_data.hpp"
#include "algorithms/sensitivity/estimation/linear_fit.hpp"

namespace sonde {
namespace {

enum class Coefficient { simple, standardized, partial };
enum class Basis { values, ranks };

SampleTable standardized_data(const Sample& sample, std::size_t least_rows, Basis basis) {
  SampleTable data(sample, least_rows);
  if (basis == Basis::ranks) {
    data.x.each_col([](arma::vec& column) { column = ranks_of(column); });
    data.y = standardized(ranks_of(data.y));
    data.rounding = rounding_in(1);
  }
  data.x.each_col([](arma::vec& column) { column = standardized(column); });
  if (sample.weights.empty()) return data;
  // Weighted least squares is least squares on rows that are multiplied by the roots of their weights.
  const arma::vec weights(sample.weights);
  const auto weigh = [&](arma::vec& column) {
    column = arma::normalise(arma::sqrt(weights) % (column - arma::dot(weights, column) / real(weights.n_elem)));
  };
  data.x.each_col(weigh);
  weigh(data.y);
  return data;
}

/// Computes PCC_i = SRC_i / √(SRC_i² + (1 - R²) VIF_i), where VIF is the variance inflation factor. An exact fit leaves
/// 0 / 0 for a variable without effect, which is then given 0.
arma::vec partial_correlations(Context& context, const LinearFit& fit, double rounding) {
  constexpr double margin = 16;  // The fit adds rounding to that of the output. This was chosen by trial.
  const double noise = margin * rounding;
  const bool exact = fit.unexplained <= square(noise);
  if (exact && context.analyzing()) context.note("the fit is exact, so every variable with an effect gets 1 or -1");
  arma::vec partial(fit.coefficients.n_elem);
  for (std::size_t i = 0; i < partial.n_elem; ++i) {
    const double coefficient = fit.coefficients[i];
    const bool is_constant = fit.inflation[i] == 0;
    const bool has_no_effect = exact && square(coefficient) <= square(noise) * fit.inflation[i];
    if (is_constant || has_no_effect) continue;
    partial[i] = coefficient / std::sqrt(square(coefficient) + fit.unexplained * fit.inflation[i]);
  }
  return partial;
}

/// Returns Q² of a fit to the first rows, tested on the step's `holdout` share of rows at the end.
double holdout_q2(const Context& context, const SampleTable& data) {
  const auto tested = static_cast<std::size_t>(std::round(context.number("holdout") * real(data.y.n_elem)));
  const std::size_t trained = data.y.n_elem - tested;
  if (tested < 2 || trained < data.x.n_cols + 2) throw Declined("`holdout` leaves too few rows to fit or to test");
  const arma::mat x = data.x.each_row() - arma::mean(data.x.head_rows(trained));
  const arma::vec y = data.y - arma::mean(data.y.head(trained));
  const arma::vec errors =
      y.tail(tested) - x.tail_rows(tested) * LinearFit(x.head_rows(trained), y.head(trained)).coefficients;
  return 1 - arma::dot(errors, errors) / (arma::var(y.tail(tested)) * real(tested - 1));
}

void report_quality(Context& context, const LinearFit& fit, const SampleTable& data) {
  context.report({.name = "r2", .value = 1 - fit.unexplained});
  context.report({.name = "q2", .value = 1 - fit.left_out_error});
  if (context.given("holdout")) context.report({.name = "q2_holdout", .value = holdout_q2(context, data)});
  constexpr double least_r2 = 0.5;  // Below it, what the coefficients miss can outweigh all that they rank.
  if (const double r2 = 1 - fit.unexplained; r2 < least_r2)
    context.note(fmt::format("R2 is only {:.2f}, so the coefficients miss most of the variance; try 'metamodel'", r2));
  if (fit.dependent.empty()) return note_collinear_columns(context, fit.inflation, data.y.n_elem);
  std::vector<std::string> names;
  for (const arma::uword i : fit.dependent) names.push_back(context.variables().names()[i]);
  context.note(fmt::format("the sample is rank deficient, so a regression cannot tell these apart: {}",
                           quote(fmt::to_string(fmt::join(names, ", ")))));
}

Sensitivity regress(Context& context, const Sample& sample, const std::string& index, Coefficient kind, Basis basis) {
  const std::size_t rows_for_fit = context.dimension() + 2;
  constexpr std::size_t rows_for_correlation = 3;  // Two rows always have the correlation 1 or -1.
  const bool needs_fit = kind != Coefficient::simple;
  const SampleTable data = standardized_data(sample, needs_fit ? rows_for_fit : rows_for_correlation, basis);
  if (context.given("holdout") && !sample.weights.empty()) throw Declined("`holdout` needs a sample without weights");
  const bool can_report_quality = context.analyzing() && data.y.n_elem >= rows_for_fit;
  std::optional<LinearFit> fit;
  if (needs_fit || can_report_quality) fit.emplace(data.x, data.y, arma::vec(sample.weights));

  arma::vec values = data.x.t() * data.y;
  assert(!arma::any(arma::abs(values) > 1 + 1e-6) && "a correlation lies in [-1, 1]");
  if (fit && kind == Coefficient::standardized) values = fit->coefficients;
  if (fit && kind == Coefficient::partial) values = partial_correlations(context, *fit, data.rounding);
  context.report(index, to_vector(values));
  if (fit && context.analyzing()) report_quality(context, *fit, data);
  return Sensitivity::of_axes(to_vector(arma::abs(values)));
}

StepType regression_step(const std::string& name, Coefficient kind, Basis basis, const std::string& index) {
  return given_data_analyzer(
      {
          .name = name,
          .about = "Ranks variables by the absolute value of " + index + ".",
          .example = "[latin_hypercube: {points: 5 * n}, " + name + ", subspace: {dimension: 2, steps: [mads]}]",
          .parameters = {parameter::number("holdout", unset, between(0, 1),
                                           "If given, an analysis also fits the regression without this share of the "
                                           "rows, the last ones, and reports its Q2 on them.")},
          .reads = {weighted_sample()},
          .cost = [](double n) { return 1e-9 * n * n; },
      },
      [=](Context& context, const Sample& sample) { return regress(context, sample, name, kind, basis); });
}

const Registration pearson_step{
    regression_step("pearson", Coefficient::simple, Basis::values, "each variable's correlation with the output")};
const Registration spearman_step{
    regression_step("spearman", Coefficient::simple, Basis::ranks, "each variable's rank correlation with the output")};
const Registration src_step{
    regression_step("src", Coefficient::standardized, Basis::values, "the standardized regression coefficients")};
const Registration srrc_step{
    regression_step("srrc", Coefficient::standardized, Basis::ranks, "the standardized rank regression coefficients")};
const Registration pcc_step{
    regression_step("pcc", Coefficient::partial, Basis::values, "the partial correlation coefficients")};
const Registration prcc_step{
    regression_step("prcc", Coefficient::partial, Basis::ranks, "the partial rank correlation coefficients")};

}  // namespace
}  // namespace sonde
