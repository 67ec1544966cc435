#pragma once

#include <deque>
#include <vector>

#include <sonde/core/point.hpp>

#include "algorithms/shared/recent_points.hpp"

namespace sonde {

/// The best of the points that it has been shown. The recent ones whose values change are kept, since they may lead
/// later.
class Leader {
 public:
  Leader() = default;
  explicit Leader(const Point& first) { show(first); }

  void show(const Point& point) {
    if (!point_ || point.better_than(point_)) point_ = point;
    if (point.has_changing_value()) rivals_.push_back(point);
    if (rivals_.size() > 2 * recent_points(point.x().size())) rivals_.pop_front();
  }

  /// Call it after evaluations, which is when values change.
  void review() {
    const Point* best = &point_;
    for (const Point& rival : rivals_) best = rival.better_than(*best) ? &rival : best;
    point_ = *best;
  }

  /// Null until a point is shown.
  const Point& point() const { return point_; }

 private:
  Point point_;
  std::deque<Point> rivals_;
};

}  // namespace sonde
