#pragma once

#include <span>
#include <vector>

#include <sonde/core/numbers.hpp>

namespace sonde {

/// Chooses among branches by their gain for each evaluation.
class Scheduler {
 public:
  explicit Scheduler(std::size_t branches) : branches_(branches) {}

  /// The candidate with the best rate. The one that has waited longest for its cost gets the slice if none gains, or if
  /// exploring would stay within its share of all evaluations.
  std::size_t choose(std::span<const std::size_t> candidates, double slice, double explore);

  /// After a slice of the chosen branch that took at least one evaluation.
  void record(std::size_t chosen, double evaluations, double gain);

 private:
  struct Branch {
    bool is_tried = false;
    std::size_t barren_slices = 0;
    double rate = 0;  ///< What it is expected to gain for each evaluation.
    double due = 0;   ///< When its turn would come again if all had equal shares.
  };

  double best_rate() const;
  void guess_untried_rates(double rate);

  std::vector<Branch> branches_;
  double clock_ = 0;  ///< Evaluations of all slices.
  double explored_ = 0;
  bool is_exploring_ = false;
};

}  // namespace sonde
