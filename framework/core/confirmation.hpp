#pragma once

#include "sonde/core/point.hpp"
#include "sonde/core/problem.hpp"
#include "sonde/core/simulator.hpp"

namespace sonde {

/// What fresh replies at one point say of its value and its feasibility. Those that failed are only counted.
class Confirmation {
 public:
  Confirmation(const Problem& problem, const std::vector<Reply>& replies, bool negate);

  /// The mean of the objectives that are finite; infinite if none is.
  double value() const { return valued_ > 0 ? value_ : infinity; }

  /// The mean of the violations, so the point is feasible only if every reply is.
  double violation() const { return judged_ > 0 ? violation_ : infinity; }

  /// A note, for a point that was chosen for the value `luckiest`.
  std::string text(double luckiest) const;

 private:
  std::size_t replies_;
  std::size_t valued_ = 0;
  std::size_t judged_ = 0;
  std::size_t infeasible_ = 0;
  double value_ = 0;
  double violation_ = 0;
  double standard_error_ = 0;
};

}  // namespace sonde
