#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include <sonde/base/numbers.hpp>

namespace sonde {

/// These are the rules of a trust-region method whose iteration is one round. Some slots try the steps of several
/// radii. The others sample around the point that the model expects to be the next centre, so that the next model has
/// fresh points there. The constants were chosen by trial.
class RoundRules {
 public:
  /// The trial steps have these multiples of the first one's length.
  static constexpr std::array<double, 6> step_factors{1, 0.35, 2.2, 0.1, 5, 0.6};

  RoundRules(std::size_t n, std::size_t slots)
      : trials_(std::clamp<std::size_t>(2 * slots / 5, 1, step_factors.size())),
        points_(std::min(slots, trials_ + n * (n + 3) / 2)),
        renewal_(std::min(1.0, real(slots) / real(n + 1))) {}

  /// The round begins with its trials, and the rest of its points are samples.
  std::size_t trials() const { return trials_; }
  std::size_t points() const { return points_; }

  /// A step of this length ends at the model's minimum, and not at the region's edge.
  static bool is_interior(double length, double radius) { return length < 0.9 * radius; }

  /// The round's scale is the length of its first step, unless that is far below the radius.
  double scale(double length, double radius) const {
    return std::max(std::min(length, radius), radius / std::pow(5, renewal_));
  }

  /// The samples lie at this distance from their anchor, which is this share of the first step.
  static double sample_distance(double scale) { return 0.4 * scale; }
  static double anchor_share(bool follows_failure) { return follows_failure ? 0.3 : 1; }

  /// The radius follows the best trial. The thresholds on its actual over its promised decrease are Powell's.
  double next_radius(double scale, double length, double decrease, double promised) const {
    const double factor = decrease > 0.7 * promised ? 2 : decrease > 0.1 * promised ? 1 : 0.7;
    return std::max(scale / std::pow(2, renewal_), decrease > 0 ? factor * length : 0);
  }

  double metric_rate() const { return 0.3 * renewal_; }

  /// A better point that lies farther away needs new points around it, at this radius or more.
  static bool is_within_reach(double distance, double radius) { return distance <= 4 * radius; }
  static constexpr double radius_per_distance = 0.3;

 private:
  std::size_t trials_;
  std::size_t points_;
  double renewal_;  ///< A round renews only this share of the gradient, so the region must not change any faster.
};

/// A new model needs n points. They are rounded up to whole rounds, but to at most two for each axis.
inline std::size_t points_around_centre(std::size_t n, std::size_t slots) {
  return std::min(2 * n, ((n - 1) / slots + 1) * slots);
}

}  // namespace sonde
