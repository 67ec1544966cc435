#pragma once

#include <optional>
#include <span>
#include <vector>

#include <sonde/base/numbers.hpp>
#include <sonde/scope/point.hpp>

namespace sonde {

/// A scheduler chooses among branches by their gain for each evaluation.
class Scheduler {
 public:
  /// Branches on the same variables take gains from each other. Independent ones, such as groups of variables, do not.
  enum class Gains { shared, independent };

  explicit Scheduler(std::size_t branches, Gains gains = Gains::shared) : branches_(branches), gains_(gains) {}

  /// This branch gets the first slice, and the others follow in order.
  void begin_with(std::size_t branch) { branches_[branch].due = -1; }

  /// This chooses the candidate with the best rate. The one that has waited longest for its cost gets the slice instead
  /// if none gains, or if exploring would stay within its share of all evaluations.
  std::size_t choose(std::span<const std::size_t> candidates, double slice, double explore);

  /// This records a slice of the chosen branch, which must have taken at least one evaluation.
  void record(std::size_t chosen, double evaluations, double gain);

  /// A branch has filled spare slots outside its slices, with so many evaluations.
  void record_filling(std::size_t branch, double evaluations) { branches_[branch].filled += evaluations; }
  double filled_slots(std::size_t branch) const { return branches_[branch].filled; }

  /// A gain outside a branch's slices may raise its rate. A failure there says little, since another branch was ahead.
  void record_chance_gain(std::size_t branch, double evaluations, double gain);

 private:
  struct Branch {
    bool is_tried = false;
    std::size_t failed_slices = 0;
    double rate = 0;  ///< The branch is expected to gain this much for each evaluation.
    double due = 0;   ///< Its turn would come again at this time if all had equal shares.
    double filled = 0;
  };

  double best_rate() const;
  void guess_untried_rates(double rate);

  std::vector<Branch> branches_;
  Gains gains_;
  double clock_ = 0;  ///< The clock counts the evaluations of all slices.
  double explored_ = 0;
  bool is_exploring_ = false;
};

/// The gain is the fall of the merit. There is none to tell if the two points are judged by different merits.
std::optional<double> gain_between(const Point& before, const Point& after);

}  // namespace sonde
