// The constants were chosen by trial.

#include "algorithms/models/parallel_line_search.hpp"

#include <algorithm>
#include <array>

#include <sonde/toolkit/geometry.hpp>

#include "algorithms/shared/parabola.hpp"

namespace sonde {
namespace {

/// These are the changes of the merit at the lengths tried so far, shortest first. The origin is among them.
class LineTrials {
 public:
  LineTrials(Context& context, const Line& line) : context_(context), line_(line) {}

  void evaluate(const Vector& lengths) {
    std::vector<Vector> batch;
    batch.reserve(lengths.size());
    for (const double t : lengths)
      batch.push_back(displaced(context_.variables(), line_.origin.x(), line_.direction, t));
    const std::vector<Point> points = context_.evaluate_batch(std::move(batch));
    trials_.reserve(trials_.size() + points.size());
    for (std::size_t k = 0; k < points.size(); ++k)
      trials_.push_back({lengths[k], line_.merit(points[k]) - line_.merit(line_.origin)});
    std::ranges::sort(trials_, {}, &LinePoint::t);
  }

  const LinePoint& best() const { return *std::ranges::min_element(trials_, {}, &LinePoint::value); }
  const LinePoint& shortest() const { return trials_[1]; }
  const LinePoint& longest() const { return trials_.back(); }

  bool any_passes(double armijo) const {
    return std::ranges::any_of(trials_, [&](const LinePoint& trial) {
      return trial.value < 0 && trial.value <= armijo * line_.slope * trial.t;
    });
  }

  /// This is the minimum of the parabola through the best length and its neighbours, or else the best length.
  double vertex() const {
    const auto best = std::ranges::min_element(trials_, {}, &LinePoint::value);
    if (best == trials_.begin() || best + 1 == trials_.end()) return best->t;
    const Parabola parabola(*best, best[-1], best[1]);
    return parabola.has_minimum() ? parabola.minimum().t : best->t;
  }

 private:
  Context& context_;
  const Line& line_;
  std::vector<LinePoint> trials_{{0, 0}};
};

/// Each length is `ratio` times the one before it.
Vector geometric_lengths(double first, double ratio, std::size_t count) {
  Vector lengths(count);
  for (std::size_t k = 0; k < count; ++k) lengths[k] = first * std::pow(ratio, real(k));
  return lengths;
}

/// The first round has the full step, and as many of the other lengths as it has slots for.
constexpr std::array first_lengths{1.0, 0.4, 2.0, 0.12, 4.5, 0.65, 0.025, 1.4};

}  // namespace

double parallel_line_search(Context& context, const Line& line, double armijo, double min_step) {
  constexpr double ratio = 3;
  constexpr int most_extensions = 5;
  const auto width = [&] { return std::min(context.slots(), first_lengths.size()); };
  LineTrials trials(context, line);
  trials.evaluate(Vector(first_lengths.begin(), first_lengths.begin() + width()));
  while (!trials.any_passes(armijo)) {
    Vector lengths = geometric_lengths(trials.shortest().t / ratio, 1 / ratio, width());
    // A direction that is not finite fails this test too, in the end.
    std::erase_if(lengths, [&](double t) { return !(t * norm(line.direction) >= min_step); });
    if (lengths.empty()) return 0;
    trials.evaluate(lengths);
  }
  for (int k = 0; k < most_extensions && trials.best().t == trials.longest().t; ++k)
    trials.evaluate(geometric_lengths(2 * trials.longest().t, 2, std::min<std::size_t>(width(), 4)));
  // The more rounds a gradient takes, the smaller a correction is worth a round of its own.
  const double gradient_rounds = std::ceil(real(context.dimension()) / real(context.slots()));
  const double t = trials.best().t;
  if (std::abs(trials.vertex() - t) > t / (2 + 2 * gradient_rounds)) trials.evaluate({trials.vertex()});
  return trials.best().t;
}

}  // namespace sonde
