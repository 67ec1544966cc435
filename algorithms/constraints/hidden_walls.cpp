// The constants were chosen by trial.

#include "algorithms/constraints/hidden_walls.hpp"

#include <algorithm>
#include <optional>

namespace sonde {
namespace {

/// Finds the plane of widest margin between the columns of sign 1 and those of sign -1, as a support vector machine
/// does (Cortes and Vapnik 1995). The origin counts among the latter.
std::optional<HalfSpaces> separating_plane(const arma::mat& points, const arma::vec& signs) {
  constexpr double offset_unit = 3;  // The plane's offset is one more unknown, in this unit.
  constexpr double caution = 0.6;    // At 0 the plane lies in the middle of its margin, and at 1 it touches a success.
  const std::size_t n = points.n_rows;
  arma::mat normals = arma::join_cols(arma::join_rows(points, arma::zeros(n)),
                                      arma::rowvec(points.n_cols + 1, arma::fill::value(offset_unit)));
  normals.each_row() %= arma::join_cols(-signs, arma::ones(1)).t();
  const HalfSpaces sides{arma::normalise(normals), 1 / arma::sqrt(arma::sum(arma::square(normals))).t()};
  const arma::vec w = Projection(Projection::Conflict::give_up).nearest(arma::zeros(n + 1), sides);
  const double length = arma::norm(w.head(n));
  if (!std::isnormal(length) || !arma::all(sides.at(w) <= sides.values / 2)) return {};
  return HalfSpaces{w.head(n) / length, {(offset_unit * w[n] + caution) / length}};
}

}  // namespace

void HiddenWalls::add(arma::vec x, bool has_failed) {
  const std::size_t n = x.n_elem;
  const std::size_t most_calls = std::min<std::size_t>(60 * n, 3000);
  if (has_failed) failures_.push_back(x);
  if (failures_.size() > 2 * n) failures_.pop_front();
  calls_.push_front({std::move(x), has_failed});
  if (calls_.size() > most_calls) calls_.pop_back();
}

HalfSpaces HiddenWalls::around(const arma::vec& centre, const arma::vec& units, double radius) const {
  const std::size_t n = centre.n_elem;
  HalfSpaces walls{arma::mat(n, failures_.size()), arma::vec(failures_.size())};
  if (failures_.empty()) return walls;
  arma::mat steps(n, calls_.size());
  arma::vec signs(calls_.size());
  for (std::size_t k = 0; k < calls_.size(); ++k) {
    steps.col(k) = (calls_[k].x - centre) / units / radius;
    signs[k] = calls_[k].has_failed ? 1 : -1;
  }
  // A curved wall is flat only nearby, so the older calls are left out until a plane fits.
  for (std::size_t count = calls_.size(); count > 2 * n && arma::any(signs.head(count) > 0); count /= 2) {
    if (const auto plane = separating_plane(steps.head_cols(count), signs.head(count)))
      return {plane->normals, radius * plane->values};
  }
  for (std::size_t k = 0; k < failures_.size(); ++k) {
    const arma::vec towards = (failures_[k] - centre) / units;
    walls.normals.col(k) = arma::normalise(towards);
    walls.values[k] = -arma::norm(towards) / 2;
  }
  return walls;
}

}  // namespace sonde
