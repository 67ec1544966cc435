#pragma once

#include <algorithm>
#include <deque>

#include <sonde/scope/point.hpp>

namespace sonde {

/// A history holds the latest evaluated points of a scope, oldest first. It keeps only as many as the steps declared
/// that they read.
class History {
 public:
  /// The points of one history take at most this many bytes.
  static constexpr std::size_t memory_limit = std::size_t{512} << 20U;

  /// It keeps the last `wanted` points, or as many as fit the memory limit at `numbers_per_point` reals each.
  History(std::size_t wanted, std::size_t numbers_per_point)
      : capacity_(std::min(wanted, memory_limit / (numbers_per_point * sizeof(double) + bookkeeping_bytes))) {}

  void append(const Point& point) {
    ++appended_;
    if (capacity_ == 0) return;
    if (points_.size() == capacity_) points_.pop_front();
    points_.push_back(point);
  }

  /// This counts a point without keeping it, so that the later ones keep their numbers.
  void pass_over(std::size_t points = 1) { appended_ += points; }

  /// This counts all points that were ever appended, so it is the number of the latest.
  std::size_t appended() const { return appended_; }
  std::size_t capacity() const { return capacity_; }

  std::size_t size() const { return points_.size(); }
  const Point& operator[](std::size_t i) const { return points_[i]; }
  auto begin() const { return points_.begin(); }
  auto end() const { return points_.end(); }

 private:
  /// A point also takes its record, and about 64 bytes for its handle and the allocator's headers.
  static constexpr std::size_t bookkeeping_bytes = sizeof(Point::Record) + 64;

  std::size_t capacity_;
  std::size_t appended_ = 0;
  std::deque<Point> points_;
};

}  // namespace sonde
