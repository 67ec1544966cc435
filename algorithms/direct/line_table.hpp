#pragma once

#include <optional>
#include <vector>

#include "algorithms/shared/parabola.hpp"

namespace sonde {

/// The known values of a function of one variable on an interval, and where to look next for its least value.
class LineTable {
 public:
  /// Places closer than `resolution` count as one.
  LineTable(double lower, double upper, double resolution) : lower_(lower), upper_(upper), resolution_(resolution) {}

  /// A place that is known keeps its value.
  void add(const LinePoint& point);

  bool knows(double t) const;
  std::size_t size() const { return points_.size(); }

  /// Needs one finite value.
  const LinePoint& best() const;

  /// Nothing once all places are known.
  std::optional<double> next() const;

 private:
  double median_rise() const;
  std::optional<double> promising_vertex() const;
  std::optional<double> promising_end() const;
  std::optional<double> easiest_gap() const;

  double lower_;
  double upper_;
  double resolution_;
  std::vector<LinePoint> points_;  ///< By place.
};

}  // namespace sonde
