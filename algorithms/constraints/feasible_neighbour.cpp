// This is Newton's method for a system of inequalities (Robinson 1972): each step is the shortest one that meets their
// tangents and the bounds. Where rounding spoils that step, one variable moves by one granule instead.

#include "algorithms/constraints/feasible_neighbour.hpp"

#include <sonde/toolkit/geometry.hpp>

#include "algorithms/constraints/linearization.hpp"
#include "algorithms/constraints/outputs.hpp"

namespace sonde {
namespace {

class FeasibilitySearch {
 public:
  /// Only the variables with a 1 in `movable` move.
  FeasibilitySearch(Scope& scope, arma::vec movable)
      : scope_(scope),
        variables_(scope.variables()),
        movable_(std::move(movable)),
        granular_(arma::find(movable_ % arma::vec(variables_.granularity()))) {}

  std::optional<Vector> from(const Vector& x, std::size_t iterations) {
    Place place = place_at(x);
    for (std::size_t iteration = 0; iteration < iterations && !place.is_feasible; ++iteration) {
      if (place.constraints.empty() || !place.constraints.is_finite()) return {};
      linearize_at(place);
      choose_margin(place);
      Place next = after_newton_step(place, movable_);
      if (is_rounded_away(place, next)) next = after_newton_step(place, without_granular());
      if (!gains_on(next, place)) next = best_granule_from(place);
      if (!gains_on(next, place)) return {};
      place = std::move(next);
    }
    return place.is_feasible ? std::optional(place.x) : std::nullopt;
  }

 private:
  struct Place {
    Vector x;
    arma::vec constraints;
    bool is_feasible;
  };

  Place place_at(Vector x) const {
    variables_.project(x);
    const KnownValues known = scope_.known_constraints(x);
    return {std::move(x), known.values, !known.values.empty() && !known.bar_point};
  }

  Place moved_along(const Place& place, std::size_t i, double offset) const {
    Vector x = place.x;
    x[i] += offset;
    return place_at(std::move(x));
  }

  /// Forward differences give each constraint's normal, and the length of its gradient in scaled units.
  void linearize_at(const Place& place) {
    constexpr double spacing = 1e-7;
    arma::mat gradients(variables_.size(), place.constraints.n_elem);
    for (const std::size_t i : arma::uvec(arma::find(movable_))) {
      const double scale = variables_.scale()[i];
      const double length = std::max(spacing * std::max(scale, std::abs(place.x[i])), variables_.granularity()[i]);
      const Place near = moved_along(place, i, inward_offset(variables_, place.x, i, length));
      if (near.x[i] != place.x[i] && near.constraints.n_elem == gradients.n_cols && near.constraints.is_finite())
        gradients.row(i) = (near.constraints - place.constraints).t() * scale / (near.x[i] - place.x[i]);
    }
    slopes_ = arma::sqrt(arma::sum(arma::square(gradients))).t().eval().replace(0, 1);
    normals_ = gradients.each_row() / slopes_.t();
  }

  /// Steps aim a little inside, or round-off would leave every other point just outside. A point that is barred though
  /// all constraints hold has been rounded across one by a deck's format, so it must go further in.
  void choose_margin(const Place& place) {
    constexpr double relative_margin = 1e-14;
    constexpr double growth = 10;
    const double size = arma::norm(arma::vec(place.x) / arma::vec(variables_.scale()));
    if (margin_ == 0) margin_ = relative_margin * (1 + size);
    const double depth = -arma::max(place.constraints / slopes_);
    if (depth >= 0) margin_ = growth * std::max(margin_, depth);
  }

  Place after_newton_step(const Place& place, const arma::vec& movable) const {
    constexpr int most_halvings = 10;
    const std::size_t n = variables_.size();
    const FactoredBfgs identity;
    Linearization tangents(variables_, place.x, arma::join_rows(arma::zeros(n), normals_), identity, movable);
    const auto step =
        arma::conv_to<Vector>::from(tangents.correction(arma::zeros(n), place.constraints / slopes_ + margin_));
    for (int halvings = 0; halvings < most_halvings; ++halvings) {
      Place next = place_at(displaced(variables_, place.x, step, std::ldexp(1, -halvings)));
      if (gains_on(next, place) || next.x == place.x) return next;
    }
    return place;
  }

  /// If the granular variables lose their share of each step, the others only creep up to the boundary from outside.
  bool is_rounded_away(const Place& place, const Place& next) const {
    const auto stays = [&](std::size_t i) { return next.x[i] == place.x[i]; };
    return !granular_.empty() && next.x != place.x && std::ranges::all_of(granular_, stays);
  }

  arma::vec without_granular() const {
    arma::vec movable = movable_;
    movable(granular_).zeros();
    return movable;
  }

  Place best_granule_from(const Place& place) const {
    Place best = place;
    for (const std::size_t i : granular_) {
      for (const double sign : {1.0, -1.0}) {
        Place next = moved_along(place, i, sign * variables_.granularity()[i]);
        if (violation_of(next) < violation_of(best)) best = std::move(next);
      }
    }
    return best;
  }

  /// The violation is measured in distances, so that the units of the constraints do not matter.
  double violation_of(const Place& place) const {
    if (place.constraints.n_elem != slopes_.n_elem || !place.constraints.is_finite()) return infinity;
    return arma::norm(arma::clamp(place.constraints / slopes_ + margin_, 0, infinity));
  }

  /// A search that creeps is near a local minimum of the violation, and is given up.
  bool gains_on(const Place& next, const Place& place) const {
    constexpr double least_share = 1e-3;
    return violation_of(next) < (1 - least_share) * violation_of(place);
  }

  Scope& scope_;
  const Variables& variables_;
  arma::vec movable_;
  arma::uvec granular_;  ///< These are the movable variables that have a granularity.
  arma::mat normals_;
  arma::vec slopes_;
  double margin_ = 0;
};

}  // namespace

std::optional<Vector> feasible_neighbour(Scope& scope, const Vector& x, std::size_t iterations) {
  const Variables& variables = scope.variables();
  const arma::vec continuous = continuous_mask(variables);
  if (auto found = FeasibilitySearch(scope, continuous).from(x, iterations)) return found;
  if (variables.discrete_count() == variables.unordered().size()) return {};
  arma::vec ordered(variables.size(), arma::fill::ones);
  for (const std::size_t i : variables.unordered()) ordered[i] = 0;
  return FeasibilitySearch(scope, ordered).from(x, iterations);
}

}  // namespace sonde
