#include "algorithms/smoothing/noise_estimate.hpp"

#include <armadillo>
#include <charconv>
#include <map>
#include <set>

#include <sonde/toolkit/geometry.hpp>

namespace sonde {
namespace {

/// Counts the digits of the shortest decimal that reads back as the value.
int significant_digits(double value) {
  std::array<char, 32> text{};
  char* end = std::to_chars(text.begin(), text.end(), std::abs(value), std::chars_format::scientific).ptr;
  return static_cast<int>(
      std::count_if(text.data(), std::find(text.data(), end, 'e'), [](char c) { return c != '.'; }));
}

/// Values at random points have short decimals only if something has rounded them.
std::optional<NoiseEstimate> rounding_of(const Vector& values) {
  constexpr int most_digits = 11;  // With more, finite differences lose nothing that matters.
  NoiseEstimate estimate{.level = infinity};
  for (const double value : values) {
    if (value == 0) continue;
    const int digits = significant_digits(value);
    estimate = {std::min(estimate.level, rounding_level(value, digits)), std::abs(value),
                std::max(estimate.digits, digits)};
  }
  return estimate.digits <= most_digits ? std::optional(estimate) : std::nullopt;
}

/// Returns the differences of each order, from 0. They are scaled so that noise gives each the same variance. The
/// places are uneven, or rounded values could lie on a line exactly.
arma::vec scaled_differences(const Vector& places, const Vector& values) {
  const arma::vec t = (arma::vec(places) - places.front()) / (places.back() - places.front()) - 0.5;
  arma::mat powers(t.n_elem, t.n_elem, arma::fill::ones);
  for (std::size_t k = 1; k < t.n_elem; ++k) powers.col(k) = powers.col(k - 1) % t;
  arma::mat polynomials;
  arma::mat triangle;
  arma::qr(polynomials, triangle, powers);
  return arma::abs(polynomials.t() * (arma::vec(values) - values.front()));
}

/// A probe line begins at the incumbent, and moves each continuous variable into the bounds.
class ProbeLine {
 public:
  explicit ProbeLine(Context& context)
      : context_(context), origin_(context.incumbent().x()), direction_(origin_.size()) {
    const Variables& variables = context.variables();
    for (std::size_t i = 0; i < origin_.size(); ++i) {
      if (variables.granularity()[i] > 0) continue;
      const double room = inward_offset(variables, origin_, i, infinity);
      const bool is_near_bound =
          std::min(variables.upper()[i] - origin_[i], origin_[i] - variables.lower()[i]) < variables.scale()[i];
      direction_[i] =
          context.random().uniform(0.5, 1) * (is_near_bound ? std::copysign(1.0, room) : context.random().sign());
    }
    if (moves()) normalize(direction_);
  }

  bool moves() const { return norm(direction_) > 0; }

  /// Spare slots evaluate the places that follow at this spacing, as far as a table has room for them.
  double value_at(double place, double spacing, std::size_t room) {
    if (!ahead_.contains(place)) evaluate_from(place, spacing, std::clamp<std::size_t>(room, 1, context_.slots()));
    return ahead_.extract(place).mapped();
  }

  double place_after(double place, double spacing) {
    return ahead_.empty() || spacing != spacing_ahead_ ? draw_place_after(place, spacing) : ahead_.begin()->first;
  }

 private:
  double draw_place_after(double place, double spacing) {
    return place + spacing * context_.random().uniform(0.7, 1.4);
  }

  void evaluate_from(double first, double spacing, std::size_t count) {
    Vector places(count, first);
    std::vector<Vector> batch(count);
    for (std::size_t k = 0; k < count; ++k) {
      if (k > 0) places[k] = draw_place_after(places[k - 1], spacing);
      batch[k] = displaced(context_.variables(), origin_, direction_, places[k]);
    }
    const std::vector<Point> points = context_.evaluate_batch(std::move(batch), Placement::exact);
    ahead_.clear();
    for (std::size_t k = 0; k < count; ++k) ahead_[places[k]] = points[k].value();
    spacing_ahead_ = spacing;
  }

  Context& context_;
  Vector origin_;
  Vector direction_;
  std::map<double, double> ahead_;  ///< These places have values that no table has taken yet.
  double spacing_ahead_ = 0;
};

constexpr double widest_spacing = 0.1;
constexpr double smooth_share = 1e-3;  // Noise below this share of a first difference harms no gradient.

/// A table has the values at rising places on the line.
struct DifferenceTable {
  Vector places;
  Vector values;

  bool is_smooth() const {
    constexpr double rounding = 1e-12;
    const arma::vec differences = scaled_differences(places, values);
    return differences.back() <= std::max(smooth_share * differences[1], rounding * std::abs(values.front()));
  }

  /// Noise parts every two neighbours, but a jump only one pair.
  bool has_jump() const {
    const arma::vec gaps = arma::sort(arma::abs(arma::diff(arma::vec(values))));
    return gaps[(gaps.n_elem - 1) / 2] < smooth_share * gaps.max();
  }

  NoiseEstimate noise() const {
    // Near a minimum, the second difference is that of the objective itself.
    const arma::vec noisy = scaled_differences(places, values).tail(values.size() - (values.size() > 5 ? 3 : 2));
    return {arma::norm(noisy) / std::sqrt(real(noisy.n_elem)), std::abs(arma::mean(arma::vec(values)))};
  }
};

/// Adds points to a table until it shows a smooth or a rounded objective, or is full.
std::optional<NoiseEstimate> complete(ProbeLine& line, DifferenceTable table, double centre, std::size_t points,
                                      double spacing) {
  constexpr std::size_t points_to_tell_rounding = 5;
  Vector& places = table.places;
  Vector& values = table.values;
  bool has_short_values = false;
  while (values.size() < (has_short_values ? std::max(points, points_to_tell_rounding) : points)) {
    places.push_back(line.place_after(places.back(), spacing));
    values.push_back(line.value_at(places.back(), spacing, std::max(points, points_to_tell_rounding) - values.size()));
    if (!std::isfinite(values.back())) return {};
    if (values.back() == values[values.size() - 2] && 10 * spacing < widest_spacing) spacing *= 10;
    if (values.size() < 3) continue;
    has_short_values = rounding_of({centre}) && rounding_of(values);
    // One other short value may be a penalty, or a stair.
    if (has_short_values && std::set{centre, values[0], values[1], values.back()}.size() >= 3)
      return rounding_of(values);
    if (!has_short_values && table.is_smooth()) return NoiseEstimate{};
  }
  return has_short_values || table.has_jump() ? NoiseEstimate{} : table.noise();
}

}  // namespace

std::optional<NoiseEstimate> estimate_noise(Context& context, std::size_t points, double spacing, double negligible) {
  constexpr double widening = 100;  // Moré and Wild widen by this factor while the values tie.
  constexpr double spacings_from_centre = 30;
  ProbeLine line(context);
  if (!line.moves()) return {};
  const double centre = context.incumbent().value();
  // Any incumbent but the start may owe its place to luck, or lie on a kink, so the table keeps away from it.
  const bool uses_centre = context.scope().evaluations() == 1;
  double place = uses_centre ? spacing : spacings_from_centre * spacing;
  double first = line.value_at(place, spacing, points);
  while (first == centre && widening * spacing < widest_spacing) {
    place = spacing *= widening;
    first = line.value_at(place, spacing, points);
  }
  if (first == centre || !std::isfinite(first)) return {};
  if (std::abs(first - centre) < negligible * std::abs(centre) && !rounding_of({first})) return NoiseEstimate{};
  return complete(line, uses_centre ? DifferenceTable{{0, place}, {centre, first}} : DifferenceTable{{place}, {first}},
                  centre, points, spacing);
}

}  // namespace sonde
