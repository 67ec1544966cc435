// After Brent-STEP (Baudiš and Pošík 2015): parabolas where they promise a gain, else the STEP rule (Swarzberg, Seront
// and Bersini 1994).

#include "algorithms/direct/line_table.hpp"

#include <algorithm>

#include "algorithms/shared/median.hpp"

namespace sonde {

void LineTable::add(const LinePoint& point) {
  if (!knows(point.t)) points_.insert(std::ranges::lower_bound(points_, point.t, {}, &LinePoint::t), point);
}

bool LineTable::knows(double t) const {
  const auto above = std::ranges::upper_bound(points_, t - resolution_ / 2, {}, &LinePoint::t);
  return above != points_.end() && above->t <= t + resolution_ / 2;
}

const LinePoint& LineTable::best() const { return *std::ranges::min_element(points_, {}, &LinePoint::value); }

std::optional<double> LineTable::next() const {
  if (const auto vertex = promising_vertex()) return vertex;
  if (const auto end = promising_end()) return end;
  return easiest_gap();
}

/// The end of the interval, if the last three values fall towards it. Halving gaps would never get there.
std::optional<double> LineTable::promising_end() const {
  if (size() < 3) return {};
  const auto falls = [this](auto outermost) {
    return &*outermost == &best() && outermost[1].value < outermost[2].value;
  };
  if (falls(points_.begin()) && !knows(lower_)) return lower_;
  if (falls(points_.rbegin()) && !knows(upper_)) return upper_;
  return {};
}

/// Of the finite values above the best.
double LineTable::median_rise() const {
  const double least = best().value;
  Vector rises;
  for (const LinePoint& point : points_) {
    if (std::isfinite(point.value - least)) rises.push_back(point.value - least);
  }
  return upper_median(std::move(rises));
}

std::optional<double> LineTable::promising_vertex() const {
  if (size() < 3) return {};
  const double least = best().value;
  // Digits are worth less than other valleys at first.
  const double enough = 0.3 * std::pow(0.8, real(size())) * median_rise();
  LinePoint lowest{not_a_number, least - enough};
  for (std::size_t k = 1; k + 1 < size(); ++k) {
    if (points_[k].value > std::min(points_[k - 1].value, points_[k + 1].value)) continue;
    const Parabola parabola(points_[k], points_[k - 1], points_[k + 1]);
    if (parabola.has_minimum() && parabola.minimum().value < lowest.value && !knows(parabola.minimum().t))
      lowest = parabola.minimum();
  }
  return std::isnan(lowest.t) ? std::nullopt : std::optional(lowest.t);
}

/// The gap in which the flattest parabola through both ends would get a little below the best value.
std::optional<double> LineTable::easiest_gap() const {
  const double least = best().value - 0.003 * median_rise();
  // A failure counts as the worst value, so that the gaps beside it are still searched.
  double worst = best().value;
  for (const LinePoint& point : points_) worst = std::isfinite(point.value) ? std::max(worst, point.value) : worst;
  const auto depth = [&](std::size_t k) { return std::sqrt(std::min(points_[k].value, worst) - least); };
  std::optional<double> easiest;
  std::pair<double, double> least_difficulty{infinity, 0};
  const auto consider = [&](double t, double depths, double width) {
    const std::pair difficulty{depths / width, -width};
    if (difficulty < least_difficulty && !knows(t)) {
      least_difficulty = difficulty;
      easiest = t;
    }
  };
  const std::size_t last = size() - 1;
  consider(std::lerp(lower_, points_[0].t, 0.4), 2 * depth(0), points_[0].t - lower_);
  consider(std::lerp(upper_, points_[last].t, 0.4), 2 * depth(last), upper_ - points_[last].t);
  for (std::size_t k = 0; k < last; ++k) {
    const double depths = depth(k) + depth(k + 1);
    const double share = depths > 0 ? std::clamp(depth(k) / depths, 0.3, 0.7) : 0.5;
    const double width = points_[k + 1].t - points_[k].t;
    consider(std::lerp(points_[k].t, points_[k + 1].t, share), depths, width);
  }
  return easiest;
}

}  // namespace sonde
