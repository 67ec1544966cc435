#include "framework/study/file/robustness.hpp"

#include <algorithm>

#include "framework/core/problem/assess.hpp"
#include "framework/core/problem/simulator.hpp"
#include "framework/core/run/evaluator.hpp"

namespace sonde {
namespace {

/// Draws a Latin hypercube in the part of the box x ± radius |x| that the bounds allow. Where x is 0, the box is ±
/// radius.
std::vector<Vector> design_around(const Vector& x, const Variables& variables, const Neighbourhood& neighbourhood,
                                  Random random) {
  constexpr double largest = std::numeric_limits<double>::max();
  std::vector<Vector> design(neighbourhood.points, x);
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (variables.is_unordered(i)) continue;
    const double reach = neighbourhood.radius * (x[i] == 0 ? 1 : std::abs(x[i]));
    const double low = std::max({x[i] - reach, variables.lower()[i], -largest});
    const double high = std::min({x[i] + reach, variables.upper()[i], largest});
    const std::vector<std::size_t> strata = random.permutation(design.size());
    for (std::size_t k = 0; k < design.size(); ++k) {
      design[k][i] = std::lerp(low, high, (real(strata[k]) + random.uniform()) / real(design.size()));
    }
  }
  for (Vector& point : design) variables.project(point);
  return design;
}

struct Moments {
  double mean;
  double deviation;
};

/// Computes the mean and the sample's standard deviation in units of a power of two near the largest value, so that
/// nothing overflows.
Moments moments_of(const Vector& values) {
  const auto [least, greatest] = std::ranges::minmax(values);
  if (least == greatest) return {least, 0};
  const double unit = std::ldexp(1, std::ilogb(std::max(-least, greatest)));
  double mean = 0;
  for (const double value : values) mean += value / unit;
  mean /= real(values.size());
  double squares = 0;
  for (const double value : values) squares += square(value / unit - mean);
  return {unit * mean, unit * std::sqrt(squares / real(values.size() - 1))};
}

/// The mean of the coordinates' deviations (equation 4.11 of the thesis), without the fixed variables.
double mean_deviation_of(const std::vector<Vector>& design, const Variables& variables) {
  Vector deviations;
  Vector column(design.size());
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (variables.lower()[i] == variables.upper()[i] || variables.is_unordered(i)) continue;
    std::ranges::transform(design, column.begin(), [i](const Vector& point) { return point[i]; });
    deviations.push_back(moments_of(column).deviation);
  }
  return deviations.empty() ? 0 : moments_of(deviations).mean;
}

std::vector<Reply> replies_on(const std::vector<Vector>& design, const Problem& problem, const RunOptions& options) {
  Evaluator evaluator(problem, options, noise_stream(problem, options));
  if (problem.simulation) return evaluator.replies_to(design);
  std::vector<Reply> replies;
  for (const Vector& x : design) {
    if (options.interrupt != nullptr && *options.interrupt) throw Interrupted{};
    replies.push_back(evaluator.reply_to(x));
  }
  return replies;
}

Robustness robustness_on(const std::vector<Vector>& design, const Problem& problem, const RunOptions& options) {
  Robustness robustness{.noise_free = !problem.noisy && !problem.noise, .points = design.size()};
  Vector values;
  for (const Reply& reply : replies_on(design, problem, options)) {
    const Assessment assessment = assess(problem, reply.outputs, problem.maximize);
    if (std::isfinite(assessment.value) || reply.outputs[0] == (problem.maximize ? -infinity : infinity))
      values.push_back(assessment.value);
    if (assessment.violation > 0 && std::isfinite(assessment.violation)) ++robustness.infeasible;
  }
  robustness.failed = design.size() - values.size();
  if (values.size() < 2 || std::isinf(std::ranges::max(values))) return robustness;
  const auto [mean, deviation] = moments_of(values);
  if (robustness.failed == 0) robustness.worst = std::ranges::max(values);
  robustness.mean = mean;
  robustness.deviation = deviation;
  robustness.deviation_ratio = deviation == 0 ? 0 : deviation / mean_deviation_of(design, problem.variables);
  return robustness;
}

double read_radius(Tree written) {
  written.label = "radius";
  if (!written.is_scalar() || !written.scalar.ends_with('%')) return written.number(above(0));
  written.scalar.erase(written.scalar.find_last_not_of("% ") + 1);
  return written.number(above(0)) / 100;
}

}  // namespace

std::vector<Neighbourhood> read_neighbourhoods(const Tree& written) {
  constexpr std::size_t most_radii = 100;
  constexpr double default_points = 1000;
  constexpr double most_points = 1e6;
  if (written.is_map()) written.allow_only({"radii", "points"}, "key of robustness");
  const Tree& radii = written.is_map() ? written.at("radii") : written;
  const Tree* points = written.find("points");
  const double count = points == nullptr ? default_points : points->number(between(2, most_points).whole_numbers());
  std::vector<Neighbourhood> neighbourhoods;
  if (radii.items().empty() || radii.items().size() > most_radii) radii.expected("1 to 100 radii, such as [0.1, 0.2]");
  for (const Tree& item : radii.items()) {
    const double radius = read_radius(item);
    if (std::ranges::count(neighbourhoods, radius, &Neighbourhood::radius) == 0)
      neighbourhoods.push_back({radius, static_cast<std::size_t>(count)});
  }
  return neighbourhoods;
}

std::vector<Robustness> measure_robustness(const Problem& problem, const Vector& answer,
                                           const Neighbourhood& neighbourhood, const RunOptions& options) {
  const Random random = Random(options.seed).branch(problem.id).branch("the design for robustness");
  const std::vector<Vector> design = design_around(answer, problem.variables, neighbourhood, random);
  // Frozen noise is part of the run's function. Fresh noise must not repeat the run's draws, which favoured its answer.
  RunOptions draws = options;
  if (problem.has_fresh_noise()) draws.seed = random.branch(std::bit_cast<std::uint64_t>(neighbourhood.radius)).bits();
  std::vector<Robustness> measured{robustness_on(design, problem, draws)};
  if (problem.noise_free) measured.push_back(robustness_on(design, *problem.noise_free, options));
  for (Robustness& robustness : measured) robustness.radius = neighbourhood.radius;
  return measured;
}

}  // namespace sonde
