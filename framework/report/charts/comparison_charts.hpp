#pragma once

#include "framework/report/charts/line_chart.hpp"
#include "framework/report/scores/resampler.hpp"

namespace sonde {

/// The algorithms that charts draw, the best first.
struct Lineup {
  const std::vector<std::string>& labels;  ///< Of all algorithms.
  std::vector<std::size_t> drawn;

  /// How many of them get a band. More would hide each other.
  std::size_t banded() const { return drawn.size() <= 5 ? drawn.size() : 3; }
};

/// Draws the algorithms on some cases. Profiles are at the tolerance 10^exponent, and have bootstrap bands.
class ComparisonCharts {
 public:
  /// `subject` ends each title, unless it is empty. The lineup and the cases must outlive this.
  ComparisonCharts(const Lineup& lineup, const Cases& cases, std::string subject = {})
      : lineup_(lineup), cases_(cases), subject_(std::move(subject)), resampler_(cases) {}

  LineChart score() const;
  LineChart data_profile(int exponent) const;
  LineChart performance_profile(int exponent) const;

  /// The median relative gap, between its quartiles.
  LineChart convergence() const;

 private:
  LineChart chart(const std::string& title) const;
  LineChart profile(const std::string& name, int exponent, Axis x, const std::vector<Vector>& costs) const;

  const Lineup& lineup_;
  const Cases& cases_;
  std::string subject_;
  Resampler resampler_;
};

}  // namespace sonde
