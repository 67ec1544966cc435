#include "algorithms/models/quadratic_step.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include <sonde/core/numbers.hpp>

namespace sonde {
namespace {

class StepSearch {
 public:
  // The model is divided by the size of its gradient, whose square might overflow or vanish.
  StepSearch(const Quadratic& quadratic, const StepRegion& region, double tolerance, double unit)
      : quadratic_(quadratic),
        region_(region),
        tolerance_(tolerance),
        unit_(unit),
        slope_(quadratic.gradient / unit),
        s_(slope_.n_elem),
        free_(slope_.n_elem) {}

  QuadraticStep run() {
    bool on_sphere = false;
    // The variables that were fixed on the way may want to leave their bounds again.
    for (int round = 0; round < 3 && !on_sphere && release_bounds(); ++round) on_sphere = descend();
    if (on_sphere) turn_along_sphere();
    const double curvature = on_sphere || std::isinf(least_curvature_) ? 0 : least_curvature_;
    return {arma::min(arma::max(s_, region_.lower), region_.upper), decrease_ * unit_, curvature * unit_};
  }

 private:
  arma::vec curved(const arma::vec& direction) const { return quadratic_.hessian_times(direction) / unit_; }

  /// Whether any variable became free.
  bool release_bounds() {
    bool released = false;
    for (std::size_t i = 0; i < s_.n_elem; ++i) {
      const bool blocked =
          (s_[i] <= region_.lower[i] && slope_[i] >= 0) || (s_[i] >= region_.upper[i] && slope_[i] <= 0);
      released = released || (!blocked && free_[i] == 0);
      free_[i] = blocked ? 0 : 1;
    }
    return released;
  }

  double length_to_sphere(const arma::vec& direction) const {
    if (std::isinf(region_.radius)) return infinity;
    const double room = std::max(0.0, square(region_.radius) - arma::dot(s_, s_));
    const double along = arma::dot(s_, direction);
    const double root = std::sqrt(square(along) + arma::dot(direction, direction) * room);
    return along > 0 ? room / (root + along) : (root - along) / arma::dot(direction, direction);
  }

  /// With the variable that gets there first.
  std::pair<double, std::size_t> length_to_box(const arma::vec& direction) const {
    std::pair<double, std::size_t> nearest{infinity, 0};
    for (std::size_t i = 0; i < s_.n_elem; ++i) {
      if (direction[i] == 0) continue;
      const double length = ((direction[i] > 0 ? region_.upper[i] : region_.lower[i]) - s_[i]) / direction[i];
      if (length < nearest.first) nearest = {std::max(0.0, length), i};
    }
    return nearest;
  }

  /// Whether it reached the sphere.
  bool descend() {
    arma::vec direction = -slope_ % free_;
    double squared_slope = arma::dot(direction, direction);
    for (std::size_t iteration = 0; iteration < 4 * s_.n_elem && squared_slope > 1e-30; ++iteration) {
      const arma::vec bend = curved(direction);
      const double curvature = arma::dot(direction, bend);
      const double descent = -arma::dot(slope_, direction);
      const double to_sphere = length_to_sphere(direction);
      const auto [to_box, blocked] = length_to_box(direction);
      const double length = std::min({curvature > 0 ? descent / curvature : infinity, to_sphere, to_box});
      if (!(descent > 0) || !std::isfinite(length)) break;
      const double gain = length * (descent - length * curvature / 2);
      s_ += length * direction;
      slope_ += length * bend;
      decrease_ += gain;
      if (length == to_sphere) return true;

      const bool hits_box = length == to_box;
      if (hits_box) {
        s_[blocked] = direction[blocked] > 0 ? region_.upper[blocked] : region_.lower[blocked];
        free_[blocked] = 0;
      } else {
        least_curvature_ = std::min(least_curvature_, curvature / arma::dot(direction, direction));
        if (gain <= tolerance_ * decrease_) break;
      }
      const arma::vec downhill = -slope_ % free_;
      const double previous = std::exchange(squared_slope, arma::dot(downhill, downhill));
      direction = downhill + (hits_box ? 0 : squared_slope / previous) * direction;
    }
    return false;
  }

  /// Each turn is in the plane of the step and of the slope there, among the free variables.
  void turn_along_sphere() {
    constexpr int angles = 24;
    arma::vec radial = s_ % free_;
    arma::vec radial_bend = curved(radial);
    for (std::size_t turn = 0; turn < 2 * s_.n_elem + 10; ++turn) {
      const double squared_length = arma::dot(radial, radial);
      arma::vec tangent = radial * (arma::dot(slope_, radial) / squared_length) - slope_ % free_;
      const double steepness = arma::norm(tangent) * std::sqrt(squared_length);
      if (!(steepness > std::max(tolerance_, 1e-8) * decrease_)) return;
      tangent *= squared_length / steepness;
      const arma::vec tangent_bend = curved(tangent);

      const std::array<double, 5> terms{arma::dot(slope_, radial), -steepness, arma::dot(radial, radial_bend) / 2,
                                        arma::dot(tangent, radial_bend), arma::dot(tangent, tangent_bend) / 2};
      double gain = 0;
      double back = 0;  // cos - 1
      double across = 0;
      double tan_half = 2;
      for (int k = 0; k < angles; ++k, tan_half /= std::numbers::sqrt2) {
        const double b = 2 * tan_half / (1 + square(tan_half));
        const double a = -b * tan_half;
        const double change = a * (terms[0] + a * terms[2] + b * terms[3]) + b * (terms[1] + b * terms[4]);
        if (-change > gain && is_in_box(s_ + a * radial + b * tangent))
          std::tie(gain, back, across) = std::tuple(-change, a, b);
      }
      const arma::vec move = back * radial + across * tangent;
      const arma::vec bend = back * radial_bend + across * tangent_bend;
      s_ += move;
      radial += move;
      slope_ += bend;
      radial_bend += bend;
      decrease_ += gain;
      if (gain <= tolerance_ * decrease_) return;
    }
  }

  bool is_in_box(const arma::vec& s) const { return arma::all(s >= region_.lower) && arma::all(s <= region_.upper); }

  const Quadratic& quadratic_;
  const StepRegion& region_;
  double tolerance_;
  double unit_;
  arma::vec slope_;  ///< The gradient at s.
  arma::vec s_;
  arma::vec free_;  ///< 1, or 0 for a variable that is held at a bound.
  double decrease_ = 0;
  double least_curvature_ = infinity;
};

}  // namespace

QuadraticStep minimize_within(const Quadratic& quadratic, const StepRegion& region, double tolerance) {
  const double unit = arma::abs(quadratic.gradient).max();
  if (std::isnormal(unit) && quadratic.gradient.is_finite()) {
    QuadraticStep step = StepSearch(quadratic, region, tolerance, unit).run();
    if (step.s.is_finite()) return step;
  }
  return {arma::zeros(quadratic.gradient.n_elem)};
}

}  // namespace sonde
