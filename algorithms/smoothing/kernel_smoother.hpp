#pragma once

#include <array>
#include <memory>

#include <sonde/core/numbers.hpp>

namespace sonde {

enum class Kernel { gaussian, epanechnikov };

/// The weighted mean of all values at each of a growing set of points (RobustMADS thesis, equation 3.6).
class KernelSmoother {
 public:
  /// Two points weigh on each other if they are at most about `memory` points apart in the order of their adding.
  KernelSmoother(Kernel kernel, std::size_t dimension, double deviation, std::size_t memory)
      : kernel_(kernel), dimension_(dimension), deviation_(deviation), memory_(memory) {}

  std::size_t size() const { return size_; }

  /// These points go on meeting every new one however old they are, so that a lucky leader is still found out.
  void keep_in_touch(std::array<std::size_t, 2> indices) { in_touch_ = indices; }

  /// Updates every mean (proposition 8), in time linear in the memory. All must be finite.
  /// The result follows the new point's mean from now on.
  std::shared_ptr<const double> add(const Vector& x, double value);

  /// The kernel's. Another one has all means worked out anew.
  double deviation() const { return deviation_; }
  void set_deviation(double deviation);

 private:
  struct Block;

  void join(std::size_t index);

  Kernel kernel_;
  std::size_t dimension_;
  double deviation_;
  std::size_t memory_;
  std::array<std::size_t, 2> in_touch_{};
  std::size_t size_ = 0;
  std::vector<std::shared_ptr<Block>> blocks_;
};

}  // namespace sonde
