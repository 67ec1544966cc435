#pragma once

#include <map>
#include <memory>
#include <queue>

#include <sonde/core/numbers.hpp>

namespace sonde {

/// The unit cube, cut into rectangles by thirds. A rectangle takes constant memory, whatever the dimension.
class Partition {
 public:
  struct Rectangle {
    double value;
    std::size_t centre;  ///< Among the partition's centres.
    std::size_t cuts;    ///< Along all axes together. It decides the size, as only longest sides are cut.
    std::shared_ptr<const std::vector<std::size_t>> last_order;  ///< The axes that were longest at the last division.

    bool operator>(const Rectangle& other) const {
      return value != other.value ? value > other.value : centre > other.centre;
    }
  };

  Partition() = default;
  Partition(std::size_t dimension, double value_at_centre);

  /// Removes those that, for some Lipschitz constant, promise the least value and one below the threshold. A failed
  /// centre counts as `worst`.
  std::vector<Rectangle> take_potentially_optimal(double threshold, double worst);

  /// A third of the longest side away from the centre, up and then down each such side.
  std::vector<Vector> probes_of(const Rectangle& rectangle) const;

  /// Cuts first where the best probe lies, so that it gets the largest rectangle.
  void divide(const Rectangle& rectangle, std::span<const double> probe_values);

  double longest_side(const Rectangle& rectangle) const;

 private:
  struct Centre {
    std::size_t parent;
    std::size_t axis;
    double offset;
  };

  std::vector<std::size_t> longest_axes(const Rectangle& rectangle) const;
  double half_diagonal(const Rectangle& rectangle) const;

  std::size_t dimension_ = 0;
  std::vector<Centre> centres_;
  std::map<std::size_t, std::priority_queue<Rectangle, std::vector<Rectangle>, std::greater<>>> by_cuts_;
};

}  // namespace sonde
