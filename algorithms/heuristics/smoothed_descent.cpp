// Gradient descent on the objective averaged over a shrinking neighbourhood (Nesterov and Spokoiny 2017), with the
// simultaneous perturbations of Spall (1992). The schedules and their constants were chosen by trial.

#include <algorithm>

#include <sonde/toolkit/solver.hpp>

#include "algorithms/heuristics/sign_directions.hpp"
#include "algorithms/shared/whole_rounds.hpp"

namespace sonde {
namespace {

/// Two opposite points give central differences along the line through them, in units of `offset`.
struct CentralDifference {
  Vector offset;  ///< It leads from the centre to the first point.
  double slope = 0;
  double bend = 0;  ///< This is half the second difference.
};

class SmoothedDescent final : public Solver {
  // A typical move along one direction is so many widths, divided by √n, at the start and at the horizon.
  static constexpr double first_step_size = 1.2;
  static constexpr double last_step_size = 0.3;

  /// No move goes further than this multiple of the way to the vertex of the mean parabola.
  static constexpr double overshoot = 1.3;

  /// The width narrows with this power of the progress, so that it stays large for longer.
  static constexpr double narrowing_power = 1.5;

  // The running means give these weights to their latest term.
  static constexpr double bend_rate = 0.2;
  static constexpr double slope_rate = 0.5;

  void start(Context& context, double step) override {
    centre_ = context.incumbent().x();
    first_width_ = step;
    horizon_ = std::min(context.number("horizon"), real(context.budget_left()));
    spent_ = bend_ = square_slope_ = 0;
  }

  Stop advance(Context& context) override {
    const double progress = std::min(1.0, spent_ / std::max(horizon_, 1.0));
    const double width = first_width_ * std::pow(context.number("narrowing"), std::pow(progress, narrowing_power));
    const double step_size =
        first_step_size * std::pow(last_step_size / first_step_size, progress) / std::sqrt(real(centre_.size()));
    descend(context, central_differences(context, width), step_size);
    return progress == 1 ? "horizon" : "";
  }

  /// The moves of all pairs add up, so more pairs than variables would overshoot. Spare slots never add so many.
  static std::size_t pair_count(const Context& context) {
    const std::size_t asked = context.count("pairs");
    const std::size_t fitting = (batch_size(context, 2 * asked + 1) - 1) / 2;
    return std::clamp<std::size_t>(fitting, 1, std::max(asked, context.dimension()));
  }

  /// Evaluates the centre and pairs of points around it, as one batch. Pairs with a failed point are left out, and a
  /// failed centre retreats towards the incumbent.
  std::vector<CentralDifference> central_differences(Context& context, double width) {
    std::vector<CentralDifference> found(pair_count(context));
    Vector widths(centre_.size());
    for (std::size_t i = 0; i < widths.size(); ++i) widths[i] = stride(context, i, width);
    std::vector<Vector> points{centre_};
    for (CentralDifference& difference : found) {
      difference.offset = directions_.next(widths.size(), context.random());
      for (std::size_t i = 0; i < widths.size(); ++i) difference.offset[i] *= widths[i];
      for (const double side : {1, -1}) add_multiple(points.emplace_back(centre_), side, difference.offset);
    }
    const std::vector<Point> evaluated = context.evaluate_batch(std::move(points));
    spent_ += real(evaluated.size());
    const double middle = merit(evaluated.front());
    if (!std::isfinite(middle)) centre_ = along_line(centre_, context.incumbent().x(), 0.5);
    if (std::isfinite(middle) && context.has_fresh_noise()) context.recommend(evaluated.front());
    for (std::size_t k = 0; k < found.size(); ++k) {
      const double ahead = merit(evaluated[2 * k + 1]) - middle;
      const double behind = merit(evaluated[2 * k + 2]) - middle;
      found[k].slope = (ahead - behind) / 2;
      found[k].bend = (ahead + behind) / 2;
    }
    std::erase_if(found, [](const CentralDifference& difference) {
      return !std::isfinite(square(difference.slope) + difference.bend);
    });
    return found;
  }

  void descend(const Context& context, const std::vector<CentralDifference>& differences, double step_size) {
    if (differences.empty()) return;
    double bend = 0;
    double square_slope = 0;
    for (const CentralDifference& difference : differences) {
      bend += difference.bend / real(differences.size());
      square_slope += square(difference.slope) / real(differences.size());
    }
    bend_ = std::lerp(bend_, bend, bend_rate);
    square_slope_ = std::lerp(square_slope_, square_slope, square_slope_ > 0 ? slope_rate : 1);
    // The move is a Newton step, with a curvature that is raised until a typical move is at most the step size.
    const double curvature = std::max(2 * std::max(bend, bend_) / overshoot, std::sqrt(square_slope_) / step_size);
    if (curvature == 0) return;
    for (const CentralDifference& difference : differences)
      add_multiple(centre_, -std::clamp(difference.slope / curvature, -2 * step_size, 2 * step_size),
                   difference.offset);
    centre_ = clipped(context.variables(), std::move(centre_));
  }

  Vector centre_;  ///< The centre is kept apart from the incumbent, which lies in some ripple.
  SignDirections directions_;
  double first_width_ = 0;
  double horizon_ = 0;
  double spent_ = 0;
  double bend_ = 0;  ///< This and the next are running means over the pairs.
  double square_slope_ = 0;
};

const Registration smoothed_descent_step{StepType{
    .name = "smoothed_descent",
    .kind = StepKind::solver,
    .about = "Stochastic gradient descent on a smoothed objective, as in SPSA. It estimates slopes from pairs of "
             "distant points around a centre of its own, so that ripples and noise average out. The distance shrinks "
             "on a fixed schedule. Under fresh noise, the centre is the run's answer.",
    .example = "[once: [limit: {evaluations: 20 * n, steps: [smoothed_descent: {horizon: 20 * n}]}], model_descent]",
    .parameters =
        {
            parameter::number(
                "initial_step", "1", above(0),
                "The first distance from the centre to a pair's points, in scaled units of each variable."),
            parameter::number("narrowing", "0.05", strictly_between(0, 1),
                              "The last distance, as a share of `initial_step`."),
            parameter::whole("horizon", "100 * n", at_least(1).or_infinite(),
                             "The number of points over which the distance shrinks, and after which it finishes. The "
                             "remaining budget caps it."),
            parameter::whole("pairs", "ceil(sqrt(n))", at_least(1),
                             "How many pairs of points are evaluated for each move of the centre."),
            batch_parameter("the batch of the centre and its pairs"),
        },
    .make = stateful<SmoothedDescent>,
    .words = Words::polled,
    .parallel_revision = 2,
}};

}  // namespace
}  // namespace sonde
