#pragma once

#include <deque>

#include <sonde/base/numbers.hpp>

#include "algorithms/constraints/projection.hpp"

namespace sonde {

/// A hidden constraint shows only as calls that fail. This guesses walls that keep a step from failing again.
class HiddenWalls {
 public:
  /// A failed call has moved the walls, so the radius keeps this share of its step. The share was chosen by trial.
  static constexpr double share_after_failure = 0.85;

  void add(arma::vec x, bool has_failed);

  /// Returns one plane between the recent failures and successes if there is such a plane, and else a wall halfway to
  /// each of the latest failures. The walls bound a step from the centre, in these units, and allow the step 0.
  HalfSpaces around(const arma::vec& centre, const arma::vec& units, double radius) const;

 private:
  struct Call {
    arma::vec x;
    bool has_failed;
  };

  std::deque<Call> calls_;  ///< The latest comes first.
  std::deque<arma::vec> failures_;
};

}  // namespace sonde
