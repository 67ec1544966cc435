#pragma once

#include <sonde/core/scope.hpp>

namespace sonde {

/// The progressive barrier of Audet and Dennis (2009): infeasible points that no other beats in both objective and
/// violation, under a threshold that falls.
class ProgressiveBarrier {
 public:
  explicit ProgressiveBarrier(double threshold) : threshold_(threshold) {}

  /// The one of least objective; none if there is no such point.
  Point incumbent() const { return front_.empty() ? Point() : front_.back(); }

  void begin_iteration();
  void observe(const Point& point);

  /// Within the iteration: a point that dominates the incumbent that it began with, if any.
  const Point& dominating() const { return dominating_; }

  /// Within the iteration: whether a new point has less violation than that incumbent.
  bool has_partial_success() const { return is_partial_; }

  /// Lowers the threshold. `is_partial` says that nothing better than a partial success came.
  void end_iteration(bool is_partial);

 private:
  double threshold_;
  std::vector<Point> front_;  ///< By rising violation, and so by falling objective.
  Point first_incumbent_;
  Point dominating_;
  bool is_partial_ = false;
};

/// Shows the barrier every result. Its steps see a centre of its choice as the incumbent, until a full success replaces
/// it.
class BarrierScope final : public NestedScope {
 public:
  BarrierScope(Scope& parent, ProgressiveBarrier& barrier, Point centre)
      : NestedScope(parent), barrier_(barrier), centre_(std::move(centre)) {}

  void submit(std::span<Proposal> proposals) override;
  const Point& incumbent() const override { return centre_; }

 private:
  ProgressiveBarrier& barrier_;
  Point centre_;
};

}  // namespace sonde
