// Principal components of a sample, plain or aligned with the objective (PCA-MADS thesis, sections 2.6 and 4.1).

#include <algorithm>
#include <armadillo>
#include <numeric>
#include <utility>

#include "algorithms/sensitivity/estimation/given_data.hpp"
#include "algorithms/sensitivity/estimation/reporting.hpp"
#include "algorithms/sensitivity/estimation/symmetric_eigen.hpp"

namespace sonde {
namespace {

/// The centred sample, a column for each point: the objective in row 0, then the scaled variables.
struct Cloud {
  arma::mat data;
  double objective_shrink = 1;  ///< What the objective was multiplied by.
};

Cloud centred_cloud(const Sample& sample, const Variables& variables, bool standardize) {
  const std::size_t n = variables.size();
  const Point& origin = sample.points.front();
  arma::mat data(n + 1, sample.points.size(), arma::fill::none);
  double objective_size = 0;
  for (std::size_t k = 0; k < sample.points.size(); ++k) {
    const Point& point = sample.points[k];
    data.at(0, k) = point.value() / 2 - origin.value() / 2;  // halved, so that it cannot overflow
    objective_size = std::max(objective_size, std::abs(data.at(0, k)));
    for (std::size_t i = 0; i < n; ++i) data.at(i + 1, k) = (point.x()[i] - origin.x()[i]) / variables.scale()[i];
  }
  if (objective_size == 0) throw NoVariation();
  data.row(0) /= objective_size;
  data.each_col() -= arma::mean(data, 1);

  const arma::vec spread = arma::sqrt(arma::sum(arma::square(data), 1));
  const double cloud_spread = arma::norm(spread.tail(n));
  if (cloud_spread == 0 || !std::isfinite(square(1e5 * cloud_spread)))
    throw Declined("the points coincide, or are too far apart to square");
  if (standardize) {
    data.each_col() /= arma::vec(spread).replace(0, 1);
    return Cloud{std::move(data)};
  }
  // A variance 1e8 times that of the points would drown theirs in rounding. Beyond that ratio the directions no
  // longer depend on the objective's unit, so it is capped there.
  const double unit = std::min(2 * objective_size, 1e4 * cloud_spread / spread[0]);
  data.row(0) *= unit;
  return Cloud{std::move(data), unit / 2 / objective_size};
}

std::shared_ptr<const SymmetricEigen> covariance_eigen(const arma::mat& centred) {
  Vector storage(centred.n_rows * centred.n_rows);
  arma::mat covariance(storage.data(), centred.n_rows, centred.n_rows, false, true);
  covariance = centred * centred.t();
  covariance /= real(centred.n_cols - 1);
  return std::make_shared<const SymmetricEigen>(std::move(storage), centred.n_rows);
}

/// Of unit length, and signed so that `sign`, or where that is 0 the largest entry, is positive.
Vector oriented(std::span<const double> entries, double sign) {
  if (sign == 0) sign = std::ranges::max(entries, {}, [](double entry) { return std::abs(entry); });
  const double length = std::copysign(norm(entries), sign);
  Vector direction(entries.begin(), entries.end());
  for (double& entry : direction) entry /= length;
  return direction;
}

std::vector<std::size_t> by_decreasing_eigenvalue(const SymmetricEigen& eigen) {
  std::vector<std::size_t> order(eigen.values().size());
  std::iota(order.rbegin(), order.rend(), 0);
  return order;
}

std::vector<std::size_t> first_of(std::vector<std::size_t> order, std::size_t count) {
  order.resize(count);
  return order;
}

Sensitivity plain_components(const Cloud& cloud) {
  const auto eigen = covariance_eigen(cloud.data.tail_rows(cloud.data.n_rows - 1));
  const Vector scores(eigen->values().rbegin(), eigen->values().rend());
  return Sensitivity::on_demand(scores, [eigen](std::size_t count) {
    std::vector<Vector> directions = eigen->vectors(first_of(by_decreasing_eigenvalue(*eigen), count));
    for (Vector& direction : directions) direction = oriented(direction, 0);
    return directions;
  });
}

/// Each eigenvector (w, u) gives the direction u with the score |w|; the one of least |w| is dropped.
Sensitivity aligned_components(const Cloud& cloud) {
  const auto eigen = covariance_eigen(cloud.data);
  const auto alignment = [&](std::size_t k) { return std::abs(eigen->first_component(k)); };
  std::vector<std::size_t> order = by_decreasing_eigenvalue(*eigen);
  std::ranges::stable_sort(order, std::greater{}, alignment);

  // An objective that is uncorrelated with the variables is an eigenvector by itself, and gives no direction.
  const Vector leading = eigen->vectors({order.front()}).front();
  const bool uncorrelated = norm(std::span(leading).subspan(1)) < 1e-15;
  order.erase(uncorrelated ? order.begin() : order.end() - 1);

  Vector scores;
  for (const std::size_t k : order) scores.push_back(alignment(k) * (scores.empty() ? 1 : cloud.objective_shrink));
  return Sensitivity::on_demand(scores, [eigen, order](std::size_t count) {
    std::vector<Vector> directions = eigen->vectors(first_of(order, count));
    for (Vector& direction : directions) direction = oriented(std::span(direction).subspan(1), direction[0]);
    return directions;
  });
}

Sensitivity pca(Context& context, const Sample& sample) {
  require_rows(sample.points.size(), 2);
  const Cloud cloud = centred_cloud(sample, context.variables(), context.flag("standardize"));
  Sensitivity components = context.word("rank_by") == "objective" ? aligned_components(cloud) : plain_components(cloud);
  report_directions(context, components);
  return components;
}

const Registration pca_step{given_data_analyzer(
    {
        .name = "pca",
        .about = "Ranks the principal components of a sample.",
        .example = "[latin_hypercube, pca, subspace: {dimension: 1, steps: [mads]}]",
        .parameters =
            {
                parameter::choice(
                    "rank_by", {"objective", "variance"},
                    "Components of the points with their values, by their part along the objective's axis; "
                    "or of the points alone, by variance."),
                parameter::flag("standardize", false,
                                "Divides each variable and the objective by its standard deviation."),
            },
        .cost = [](double n) { return 2e-9 * n * n; },
    },
    pca)};

}  // namespace
}  // namespace sonde
