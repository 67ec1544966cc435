#include <algorithm>
#include <bit>
#include <cstdint>

#include <sonde/problem/variables.hpp>

namespace sonde {
namespace {

double multiple(double count, double granularity) {
  // 3 / 10 is the 0.3 that the user means, and 3 * 0.1 is not.
  const double per_unit = 1 / granularity;
  return std::isfinite(per_unit) && per_unit == std::round(per_unit) ? count / per_unit : count * granularity;
}

double nearest_of(const Vector& rising, double value) {
  if (std::isnan(value)) return value;
  const auto above = std::lower_bound(rising.begin(), rising.end() - 1, value);
  return above != rising.begin() && value - *(above - 1) <= *above - value ? *(above - 1) : *above;
}

}  // namespace

double default_scale(double lower, double upper, double start) {
  const double tenth = std::isfinite(upper - lower) ? (upper - lower) / 10 : upper / 10 - lower / 10;
  if (std::isnormal(tenth)) return tenth;
  return std::isnormal(start / 10) ? std::abs(start) / 10 : 1;
}

double nearest_multiple(double value, double granularity) {
  const double count = value / granularity;
  return std::isfinite(count) ? multiple(round_nearest(count), granularity) : value;
}

void Variables::add(const Variable& variable) {
  double lower = variable.lower;
  double upper = variable.upper;
  double granularity = variable.granularity;
  if (const Choices* choices = variable.choices.get(); choices != nullptr && choices->size() > 0) {
    const bool has_words = !choices->words.empty();
    lower = has_words ? 0 : choices->numbers.front();
    upper = has_words ? real(choices->words.size() - 1) : choices->numbers.back();
    granularity = has_words ? 1 : 0;
    (has_words ? unordered_ : listed_).push_back(size());
    if (has_words) granular_.push_back(size());
  } else if (const double step = granularity; step > 0) {
    constexpr double slack = 1e-9;  // 0.3 / 0.1 falls just short of 3.
    if (std::isfinite(lower / step))
      lower = std::clamp(multiple(std::ceil(lower / step - slack), step), variable.lower, variable.upper);
    if (std::isfinite(upper / step))
      upper = std::clamp(multiple(std::floor(upper / step + slack), step), lower, variable.upper);
    granular_.push_back(size());
  }
  names_.push_back(variable.name);
  distributions_.push_back(variable.distribution);
  lower_.push_back(lower);
  upper_.push_back(upper);
  granularity_.push_back(granularity);
  choices_.push_back(variable.choices);
  scale_.push_back(variable.scale > 0 ? variable.scale : 1);
}

bool Variables::project(std::span<double> x) const {
  for (const std::size_t i : granular_) x[i] = nearest_multiple(x[i], granularity_[i]);
  for (const std::size_t i : listed_) x[i] = nearest_of(choices_[i]->numbers, x[i]);
  std::uint64_t not_finite = 0;  // 0 x + 0 has no bit set for a finite x, and this form vectorizes.
  for (std::size_t i = 0; i < x.size(); ++i) {
    // Adding zero turns -0 into 0, so that equal points have equal bits. A NaN passes through.
    const double inside = std::min(std::max(x[i], lower_[i]), upper_[i]) + 0.0;
    not_finite |= std::bit_cast<std::uint64_t>(inside * 0 + 0);
    x[i] = inside;
  }
  return not_finite == 0;
}

std::size_t Variables::discrete_count() const {
  return static_cast<std::size_t>(std::ranges::count_if(granular_, [this](std::size_t i) { return is_discrete(i); }));
}

double Variables::point_count() const {
  if (granular_.size() < size()) return infinity;
  double count = 1;
  for (const std::size_t i : granular_) count *= 1 + std::round((upper_[i] - lower_[i]) / granularity_[i]);
  return count;
}

bool Variables::is_far_out(std::span<const double> x) const {
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (std::abs(x[i]) > 1e50 * scale_[i]) return true;
  }
  return false;
}

}  // namespace sonde
