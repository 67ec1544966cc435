#pragma once

#include "sonde/core/point.hpp"
#include "sonde/core/problem.hpp"
#include "sonde/core/simulator.hpp"

namespace sonde {

/// What fresh replies at one point say of its outputs. Those that failed are left out.
class Confirmation {
 public:
  Confirmation(const Problem& problem, const std::vector<Reply>& replies, bool negate);

  /// Of the mean of each output.
  const Assessment& mean() const { return mean_; }

  /// A note, for a point that was chosen for the value `luckiest`.
  std::string text(double luckiest) const;

 private:
  Assessment mean_;
  std::size_t count_ = 0;
  double standard_error_ = 0;
};

}  // namespace sonde
