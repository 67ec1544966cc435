#pragma once

#include <algorithm>

#include <sonde/core/step.hpp>

namespace sonde {

/// A small MADS that hands out one point at a time, so that many can share each batch.
class SubproblemWorker {
 public:
  /// Each edge is a move by one frame along one of its directions.
  SubproblemWorker(Point centre, std::vector<Vector> edges) : centre_(std::move(centre)), edges_(std::move(edges)) {}

  Vector propose(Random& random);
  void receive(const Point& point);

  const Point& centre() const { return centre_; }

  /// The factor by which its frame has changed. Failures alone halve it, even if they made no whole poll.
  double growth() const { return has_moved_ ? growth_ : std::min(growth_, 0.5); }

 private:
  void draw_poll(Random& random);

  Point centre_;
  std::vector<Vector> edges_;
  std::vector<Vector> untried_;  ///< The next last.
  double growth_ = 1;
  bool has_moved_ = false;
};

}  // namespace sonde
