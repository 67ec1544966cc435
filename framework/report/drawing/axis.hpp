#pragma once

#include <string>
#include <vector>

namespace sonde {

/// One axis of a chart, with its range and its ticks.
struct Axis {
  struct Tick {
    double value;
    std::string text;
  };

  std::string title;
  double low = 0;
  double high = 1;
  bool logarithmic = false;
  std::vector<Tick> ticks;

  /// From 0 at `low` to 1 at `high`. Values beyond the range lie on its ends.
  double position(double value) const;

  /// Exactly that range, with ticks at round numbers.
  static Axis linear(std::string title, double low, double high);

  /// The whole powers of ten around that range.
  static Axis decades(std::string title, double low, double high);

  /// From 1 to a power of two beyond `high`.
  static Axis doublings(std::string title, double high);
};

}  // namespace sonde
