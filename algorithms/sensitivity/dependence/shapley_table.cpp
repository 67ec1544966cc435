#include "algorithms/sensitivity/dependence/shapley_table.hpp"

#include <fmt/core.h>

#include "algorithms/sampling/sobol_points.hpp"
#include "algorithms/sensitivity/dependence/sample_measure.hpp"
#include "algorithms/sensitivity/dependence/shapley_walk.hpp"
#include "algorithms/sensitivity/estimation/assumptions.hpp"
#include "algorithms/sensitivity/estimation/polynomial_chaos.hpp"
#include "algorithms/sensitivity/estimation/sample_table.hpp"
#include "framework/core/base/gaussian.hpp"

namespace sonde {
namespace {

using Terms = std::vector<PolynomialChaos::Term>;

/// Returns the correlations of normal scores. It leaves out those that chance could give, which would only blur the
/// effects.
std::vector<Correlation> clear_correlations(const arma::mat& scores) {
  const arma::mat matrix = arma::mat(arma::cor(scores)).replace(not_a_number, 0);
  const double by_chance = 2 / std::sqrt(real(scores.n_rows));
  for (const double least : {by_chance, 0.0}) {
    std::vector<Correlation> correlations;
    for (std::size_t j = 0; j < matrix.n_cols; ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        if (std::abs(matrix(i, j)) > least) correlations.push_back({i, j, matrix(i, j)});
      }
    }
    if (Copula(correlations).is_positive_definite()) return correlations;
  }
  throw Declined("an input is a monotonic function of the others; leave it out");
}

/// Under a Gaussian copula, no score depends on the square of another.
void note_other_dependence(Context& context, const arma::mat& scores) {
  constexpr double least_that_matters = 0.15;
  arma::mat squares = arma::square(scores);
  // The square of a column of two values is linear in it, and tells nothing new.
  for (std::size_t i = 0; i < scores.n_cols; ++i) {
    if (arma::vec(arma::unique(scores.col(i))).n_elem <= 2) squares.col(i).zeros();
  }
  arma::mat bends = arma::abs(arma::mat(arma::cor(scores, squares)).replace(not_a_number, 0));
  bends.diag().zeros();
  const double by_chance = -2 * normal_quantile(false_alarm_rate / real(bends.n_elem)) / std::sqrt(real(scores.n_rows));
  if (bends.max() <= std::max(least_that_matters, by_chance)) return;
  const std::vector<std::string>& names = context.variables().names();
  context.note(fmt::format("{} depends on {} in a way that no Gaussian copula has, so do not trust their effects",
                           quote(names[bends.index_max() % bends.n_rows]),
                           quote(names[bends.index_max() / bends.n_rows])));
}

/// A table model has the terms of a chaos, and fits them and a copula to any part of the rows.
class TableModel {
 public:
  TableModel(const arma::mat& x, const arma::vec& y)
      : y_(standardized(y)), scores_(arma::size(x)), by_rank_(arma::size(x)) {
    for (std::size_t i = 0; i < x.n_cols; ++i) {
      scores_.col(i) = rank_shares(x.col(i)).transform(normal_quantile);
      by_rank_.col(i) = arma::sort_index(x.col(i));
      const std::size_t distinct = arma::vec(arma::unique(x.col(i))).n_elem;
      polynomials_.push_back(empirical_polynomials(standardized(x.col(i)), std::min(highest_degree, distinct - 1)));
    }
    choose_terms();
  }

  const arma::mat& scores() const { return scores_; }
  double unexplained() const { return unexplained_; }

  /// Each call with equally many walks makes the same draws, so that parts of the rows differ by their data alone.
  ShapleyShares shares(const arma::uvec& rows, std::size_t walks, Random random) const {
    const std::size_t n = polynomials_.size();
    const arma::mat columns = columns_.rows(rows);
    const arma::vec coefficients = arma::pinv(columns.t() * columns) * (columns.t() * y_(rows));
    const Copula copula(clear_correlations(scores_.rows(rows)));
    const arma::umat quantiles = rows_by_rank(rows);
    SobolPoints sequence(3 * n);
    sequence.scramble(random);
    arma::mat increments(walks, n);
    arma::rowvec outputs(n + 1);
    for (std::size_t w = 0; w < walks; ++w) {
      ShapleyWalk walk(copula, sequence.next(random));
      for (std::size_t k = 0; k <= n; ++k) {
        if (k > 0) walk.advance();
        outputs[k] = value_at(walk.point(), quantiles, coefficients);
      }
      increments.row(w) = shapley_increments(outputs, walk.order());
    }
    return ShapleyShares(increments);
  }

  /// The walks that are affordable cost about this many operations.
  std::size_t walks_for(double operations) const {
    const double n = real(polynomials_.size());
    // With many more walks than rows, the rows alone limit the accuracy.
    operations = std::min(operations, 4 * real(y_.n_elem) * n * (real(terms_.size()) + 20 * n));
    return to_count(
        std::exp2(std::clamp(std::floor(std::log2(operations / (n * (real(terms_.size()) + 20 * n)))), 7.0, 15.0)));
  }

 private:
  static constexpr std::size_t highest_degree = 8;

  /// The terms are chosen on a part of the rows, and only those with a clear coefficient are kept.
  void choose_terms() {
    constexpr std::size_t rows_to_choose_on = 1500;
    constexpr std::size_t most_to_choose_on = 3000;
    constexpr std::size_t most_in_a_term = 3;
    const std::size_t n = polynomials_.size();
    const std::size_t rows =
        std::min<std::size_t>(y_.n_elem, std::max(rows_to_choose_on, std::min(most_to_choose_on, 2 * n * n)));
    std::vector<arma::mat> part;
    part.reserve(n);
    for (const arma::mat& polynomials : polynomials_) part.emplace_back(polynomials.head_rows(rows));
    const auto chaos = best_chaos(part, standardized(y_.head(rows)), highest_degree, most_in_a_term);
    if (!chaos) throw Declined("the sample is rank deficient, so that even a linear model is undetermined");
    unexplained_ = chaos->left_out_error;
    const double by_chance = 2 * std::sqrt(std::max(unexplained_, 1e-16)) / real(rows);
    for (std::size_t t = 0; t < chaos->terms.size(); ++t) {
      const bool is_linear = t < polynomials_.size();
      if (is_linear || std::abs(chaos->coefficients[t]) > by_chance) terms_.push_back(chaos->terms[t]);
    }
    columns_ = columns_of(terms_, polynomials_, y_.n_elem);
  }

  arma::umat rows_by_rank(const arma::uvec& rows) const {
    arma::uvec is_among(y_.n_elem);
    is_among(rows).ones();
    arma::umat quantiles(rows.n_elem, by_rank_.n_cols);
    for (std::size_t i = 0; i < by_rank_.n_cols; ++i)
      std::ranges::copy_if(by_rank_.unsafe_col(i), quantiles.begin_col(i),
                           [&](std::size_t row) { return is_among[row] > 0; });
    return quantiles;
  }

  /// Each coordinate takes the value of the row that has its rank, so that row's polynomials serve.
  double value_at(const Vector& unit, const arma::umat& quantiles, const arma::vec& coefficients) const {
    double value = 0;
    for (std::size_t t = 0; t < terms_.size(); ++t) {
      double product = coefficients[t + 1];
      for (const auto& [i, degree] : terms_[t]) {
        const std::size_t rank =
            std::min<std::size_t>(static_cast<std::size_t>(unit[i] * real(quantiles.n_rows)), quantiles.n_rows - 1);
        product *= polynomials_[i].at(quantiles.at(rank, i), degree - 1);
      }
      value += product;
    }
    return value;
  }

  arma::vec y_;
  arma::mat scores_;
  arma::umat by_rank_;
  std::vector<arma::mat> polynomials_;
  Terms terms_;
  arma::mat columns_;
  double unexplained_ = 0;
};

}  // namespace

std::vector<Index> shapley_of_table(Context& context, const arma::mat& x, const arma::vec& y) {
  constexpr std::size_t most_rows = 20'000;
  constexpr double good_fit = 0.1;  // As for `metamodel`, a Q² of 0.9 is a rule of thumb.
  require_rows(y.n_elem, 4 * (x.n_cols + 2));
  if (y.n_elem > most_rows) context.note(fmt::format("it fits {} random rows of {}", most_rows, y.n_elem));
  const arma::uvec used = arma::conv_to<arma::uvec>::from(context.random().branch("used").permutation(y.n_elem))
                              .head(std::min<std::size_t>(y.n_elem, most_rows));
  const TableModel model(x.rows(used), y(used));
  const Random random = context.random().branch("walks");
  const std::size_t walks = model.walks_for(context.analyzing() ? 3e8 : 0);
  const ShapleyShares shares = model.shares(arma::regspace<arma::uvec>(0, used.n_elem - 1), walks, random);

  const std::vector<arma::uvec> halves = half_samples(context, used.n_elem);
  arma::mat replicates(halves.size(), x.n_cols);
  for (std::size_t r = 0; r < halves.size(); ++r)
    replicates.row(r) = model.shares(halves[r], walks / 8, random).values.t();
  std::vector<Index> indices;
  for (std::size_t i = 0; i < x.n_cols; ++i) {
    // What the chaos leaves unexplained could belong to any input.
    const double margin =
        halves.empty() ? not_a_number : std::hypot(margin_of(replicates.col(i)), 2 * shares.errors[i]);
    const double value = shares.values[i];
    const double unexplained = std::min(model.unexplained(), 1.0);
    indices.push_back({"shapley", context.variables().names()[i], "", value,
                       value - margin - unexplained * std::abs(value), value + margin + unexplained * (1 - value)});
  }
  indices.push_back({.name = "q2", .value = 1 - model.unexplained()});
  if (!context.analyzing()) return indices;
  if (model.unexplained() > good_fit)
    context.note(fmt::format("Q2 is only {:.2f}, so the effects describe the surrogate more than the function",
                             1 - model.unexplained()));
  if (x.n_cols > 1) note_other_dependence(context, model.scores());
  return indices;
}

}  // namespace sonde
