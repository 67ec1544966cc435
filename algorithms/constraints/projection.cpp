#include "algorithms/constraints/projection.hpp"

#include <algorithm>
#include <cassert>

#include <sonde/base/numbers.hpp>

namespace sonde {

arma::vec Projection::nearest(const arma::vec& target, const HalfSpaces& constraints, const arma::vec& softness) {
  // Both are relative. The first lies well above the rounding in a pivot, and the second above that in a violation.
  constexpr double least_softness = 1e-12;
  constexpr double least_violation = 1e-13;
  const arma::mat& normals = constraints.normals;
  const std::size_t m = normals.n_cols;
  assert(normals.n_rows == target.n_elem && constraints.values.n_elem == m);
  if (multipliers_.n_elem != m) active_.clear();
  multipliers_.zeros(m);
  if (m == 0) return target;

  const arma::vec squares = arma::sum(arma::square(normals)).t() + std::numeric_limits<double>::min();
  const arma::vec lengths = arma::sqrt(squares);
  softness_ = least_softness * squares;
  if (!softness.empty()) softness_ += softness;
  const arma::vec violations = constraints.at(target);
  factor_from(0, normals);
  settle(normals, violations);

  arma::vec s;
  for (std::size_t rounds = 3 * m + 1; rounds > 0; --rounds) {
    s = target;
    for (const std::size_t j : active_) s -= multipliers_[j] * normals.col(j);
    arma::vec distances = constraints.at(s) / lengths;
    for (const std::size_t j : active_) distances[j] = 0;
    const std::size_t worst = distances.index_max();
    if (!(distances[worst] > least_violation * (arma::norm(target) + arma::norm(s)))) break;
    active_.push_back(worst);
    factor_from(active_.size() - 1, normals);
    settle(normals, violations);
    const bool is_rounding = multipliers_[worst] == 0;
    const bool contradicts = active_.size() > s.n_elem;
    if (is_rounding || (contradicts && conflict_ == Conflict::give_up)) break;
  }
  return s;
}

void Projection::factor_from(std::size_t first, const arma::mat& normals) {
  if (factor_.n_cols < active_.size()) factor_.resize(2 * active_.size(), 2 * active_.size());
  for (std::size_t k = first; k < active_.size(); ++k) {
    const arma::vec normal = normals.unsafe_col(active_[k]);
    for (std::size_t i = 0; i <= k; ++i) {
      double entry = arma::dot(normals.unsafe_col(active_[i]), normal);
      for (std::size_t l = 0; l < i; ++l) entry -= factor_.at(l, i) * factor_.at(l, k);
      factor_.at(i, k) = i < k ? entry / factor_.at(i, i) : std::sqrt(std::max(entry, 0.0) + softness_[active_[k]]);
    }
  }
}

/// Returns the multipliers that would make all active constraints hold with equality.
arma::vec Projection::active_multipliers(const arma::vec& violations) const {
  arma::vec solution(active_.size());
  for (std::size_t k = 0; k < active_.size(); ++k) {
    double entry = violations[active_[k]];
    for (std::size_t i = 0; i < k; ++i) entry -= factor_.at(i, k) * solution[i];
    solution[k] = entry / factor_.at(k, k);
  }
  for (std::size_t k = active_.size(); k-- > 0;) {
    solution[k] /= factor_.at(k, k);
    for (std::size_t i = 0; i < k; ++i) solution[i] -= factor_.at(i, k) * solution[k];
  }
  return solution;
}

/// Moves the multipliers towards those of the active set. A constraint whose multiplier reaches 0 on the way leaves it.
void Projection::settle(const arma::mat& normals, const arma::vec& violations) {
  while (true) {
    const arma::vec wanted = active_multipliers(violations);
    double share = 1;
    std::size_t leaving = active_.size();
    for (std::size_t k = 0; k < active_.size(); ++k) {
      const double now = multipliers_[active_[k]];
      if (wanted[k] >= 0 || !(now / (now - wanted[k]) <= share)) continue;
      share = now / (now - wanted[k]);
      leaving = k;
    }
    for (std::size_t k = 0; k < active_.size(); ++k)
      multipliers_[active_[k]] += share * (wanted[k] - multipliers_[active_[k]]);
    if (leaving == active_.size()) return;
    multipliers_[active_[leaving]] = 0;
    active_.erase(active_.begin() + static_cast<std::ptrdiff_t>(leaving));
    factor_from(leaving, normals);
  }
}

}  // namespace sonde
