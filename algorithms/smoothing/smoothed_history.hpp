#pragma once

#include <unordered_map>

#include <sonde/core/history.hpp>

#include "algorithms/smoothing/kernel_smoother.hpp"

namespace sonde {

/// Evaluated points under their smoothed values. Constraints are not smoothed, and a point without a value gets none.
class SmoothedHistory {
 public:
  /// Distances are measured in `units`, one for each variable.
  SmoothedHistory(Kernel kernel, double deviation, Vector units, std::size_t constraints, std::size_t memory);

  /// Null for a point that has not been added.
  Point find(const Point& raw) const;

  Point add(const Point& raw);

  double deviation() const { return smoother_.deviation(); }
  void set_deviation(double deviation) { smoother_.set_deviation(deviation); }

  /// From now on only this point and later ones can be the incumbent; or all, for a null point.
  void start_descent(const Point& start);

  /// Finds the best points again, among the leaders and the points within memory. One that leads keeps its lead in a
  /// tie.
  void review();

  /// The best of the descent, which is the best of all unless one was started.
  const Point& incumbent() const { return descent_.is_empty() ? best() : points_[descent_.leader()]; }
  const Point& best() const { return points_[all_.leader()]; }

  const History& points() const { return points_; }

 private:
  /// The points of least violation. It compares plain numbers, as it goes through them after each evaluation.
  class Contest {
   public:
    void enter(const Point& point, const double* value);
    void review(std::size_t memory);
    bool is_empty() const { return rows_.empty(); }
    std::size_t leader() const { return rows_[leader_]; }

   private:
    std::pair<double, double> violations_;
    std::vector<std::size_t> rows_;
    std::vector<const double*> values_;
    std::size_t leader_ = 0;
  };

  Vector units_;
  std::size_t memory_;
  KernelSmoother smoother_;
  History points_;
  std::vector<const double*> values_;
  std::vector<std::size_t> places_;                    ///< By row: its index in the smoother, if it has a value.
  std::unordered_map<std::size_t, std::size_t> rows_;  ///< By raw number.
  Contest all_;
  Contest descent_;
};

}  // namespace sonde
