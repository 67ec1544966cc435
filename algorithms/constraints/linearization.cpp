#include "algorithms/constraints/linearization.hpp"

#include <sonde/toolkit/geometry.hpp>

#include "algorithms/constraints/outputs.hpp"
#include "algorithms/shared/memory.hpp"

namespace sonde {

arma::mat output_gradients(Context& context, const Point& centre, double spacing, bool central) {
  constexpr std::size_t most_at_once = 256;        // A whole gradient's points would take n² numbers.
  constexpr double least_relative_length = 1e-12;  // A shorter difference would be lost in rounding.
  const Variables& variables = context.variables();
  const arma::vec base = outputs_of(centre);
  require_memory(4 * real(variables.size() * base.n_elem), "the gradients of the constraints");
  arma::mat gradients(variables.size(), base.n_elem);
  arma::vec squares(variables.size());
  std::vector<std::size_t> moved;
  std::vector<Vector> points;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const double length = std::max(stride(context, i, spacing), least_relative_length * std::abs(centre.x()[i]));
    const auto offsets = central ? offset_pair(variables, centre.x(), i, length)
                                 : std::array{inward_offset(variables, centre.x(), i, length), 0.0};
    for (const double offset : offsets) {
      if (offset == 0 || variables.is_discrete(i)) continue;
      points.emplace_back(centre.x())[i] += offset;
      moved.push_back(i);
    }
    if (points.size() < most_at_once && i + 1 < variables.size()) continue;
    const std::vector<Point> evaluated = context.evaluate_batch(std::exchange(points, {}));
    for (std::size_t k = 0; k < evaluated.size(); ++k) {
      if (!can_be_modelled(evaluated[k])) continue;
      const double offset = (evaluated[k].x()[moved[k]] - centre.x()[moved[k]]) / variables.scale()[moved[k]];
      gradients.row(moved[k]) += offset * (outputs_of(evaluated[k]) - base).t();
      squares[moved[k]] += square(offset);
    }
    moved.clear();
  }
  return gradients.each_col() / squares.replace(0, 1);
}

Linearization::Linearization(const Variables& variables, const Vector& centre, const arma::mat& gradients,
                             const FactoredBfgs& hessian, arma::vec movable)
    : hessian_(hessian),
      movable_(std::move(movable)),
      lower_((arma::vec(variables.lower()) - arma::vec(centre)) / arma::vec(variables.scale())),
      upper_((arma::vec(variables.upper()) - arma::vec(centre)) / arma::vec(variables.scale())),
      normals_(hessian.transpose_times(gradients.each_col() % movable_)) {
  gradient_ = normals_.col(0);
  normals_.shed_col(0);
}

arma::vec Linearization::step(const arma::vec& constraints, double reach) {
  const arma::vec origin(movable_.n_elem);
  arma::vec s;
  do {
    HalfSpaces tangents = half_spaces(origin, constraints);
    arma::vec normal = Projection().nearest(origin, tangents);
    normal *= std::min(1.0, reach / arma::norm(hessian_.times(normal)));
    tangents.values -= arma::clamp(tangents.at(normal), 0, infinity);
    s = hessian_.times(projection_.nearest(-gradient_, tangents));
  } while (watch_bounds(s));
  multipliers_ = arma::resize(projection_.multipliers(), constraints.n_elem, 1);
  return s;
}

arma::vec Linearization::correction(const arma::vec& step, const arma::vec& constraints) {
  arma::vec change;
  do {
    change = hessian_.times(projection_.nearest(arma::zeros(step.n_elem), half_spaces(step, constraints)));
  } while (watch_bounds(step + change));
  return change;
}

HalfSpaces Linearization::half_spaces(const arma::vec& from, const arma::vec& constraints) const {
  const arma::vec beyond = arma::join_cols(lower_ - from, from - upper_);
  return {normals_, arma::join_cols(constraints, beyond(arma::conv_to<arma::uvec>::from(watched_)))};
}

/// Makes constraints of the bounds that a step crosses, and tells whether there were any. Past a limit on their number,
/// which keeps the cost linear in n, points are merely clipped.
bool Linearization::watch_bounds(const arma::vec& step) {
  constexpr std::size_t most_watched = 200;
  const std::size_t n = step.n_elem;
  const std::size_t known = watched_.size();
  for (const std::size_t side : arma::uvec(arma::find(arma::join_cols(lower_ - step, step - upper_) > 0))) {
    const bool is_new = watched_.size() < most_watched && std::ranges::count(watched_, side) == 0;
    if (is_new && movable_[side % n] > 0) watched_.push_back(side);
  }
  arma::mat normals(n, watched_.size() - known);
  for (std::size_t k = known; k < watched_.size(); ++k) normals(watched_[k] % n, k - known) = watched_[k] < n ? -1 : 1;
  normals_ = arma::join_rows(normals_, hessian_.transpose_times(std::move(normals)));
  return watched_.size() > known;
}

}  // namespace sonde
