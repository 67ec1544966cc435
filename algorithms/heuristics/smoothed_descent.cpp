// Gradient descent on the objective averaged over a shrinking neighbourhood (Nesterov and Spokoiny 2017), with the
// simultaneous perturbations of Spall (1992).

#include <algorithm>

#include "algorithms/heuristics/sign_directions.hpp"
#include "algorithms/shared/solver.hpp"

namespace sonde {
namespace {

/// A typical move along one direction, in widths and times √n, at the start and at the horizon.
constexpr double first_pace = 1.2;
constexpr double last_pace = 0.3;

/// No move goes further than this multiple of the way to the vertex of the mean parabola.
constexpr double overshoot = 1.3;

/// What two opposite points say about the line through them.
struct Section {
  Vector reach;  ///< From the centre to the first point.
  double slope = 0;
  double bend = 0;
};

class SmoothedDescent final : public Solver {
  void start(Context& context, double step) override {
    centre_ = context.incumbent().x();
    first_width_ = step;
    horizon_ = std::min(context.number("horizon"), real(context.budget_left()));
    spent_ = bend_ = square_slope_ = 0;
  }

  Stop advance(Context& context) override {
    const double age = std::min(1.0, spent_ / std::max(horizon_, 1.0));
    const double width = first_width_ * std::pow(context.number("narrowing"), std::pow(age, 1.5));
    const double pace = first_pace * std::pow(last_pace / first_pace, age) / std::sqrt(real(centre_.size()));
    descend(context, sections(context, width), pace);
    return age == 1 ? "horizon" : "";
  }

  /// Evaluates the centre and pairs of points around it, as one batch. Pairs with a failed point are left out, and a
  /// failed centre retreats towards the incumbent.
  std::vector<Section> sections(Context& context, double width) {
    std::vector<Section> found(context.count("pairs"));
    Vector widths(centre_.size());
    for (std::size_t i = 0; i < widths.size(); ++i) widths[i] = stride(context, i, width);
    std::vector<Vector> points{centre_};
    for (Section& section : found) {
      section.reach = directions_.next(widths.size(), context.random());
      for (std::size_t i = 0; i < widths.size(); ++i) section.reach[i] *= widths[i];
      for (const double side : {1, -1}) add_multiple(points.emplace_back(centre_), side, section.reach);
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
    std::erase_if(found, [](const Section& section) { return !std::isfinite(square(section.slope) + section.bend); });
    return found;
  }

  void descend(const Context& context, const std::vector<Section>& sections, double pace) {
    if (sections.empty()) return;
    double bend = 0;
    double square_slope = 0;
    for (const Section& section : sections) {
      bend += section.bend / real(sections.size());
      square_slope += square(section.slope) / real(sections.size());
    }
    bend_ = std::lerp(bend_, bend, 0.2);
    square_slope_ = std::lerp(square_slope_, square_slope, square_slope_ > 0 ? 0.5 : 1);
    const double stiffness = std::max(2 * std::max(bend, bend_) / overshoot, std::sqrt(square_slope_) / pace);
    if (stiffness == 0) return;
    for (const Section& section : sections)
      add_multiple(centre_, -std::clamp(section.slope / stiffness, -2 * pace, 2 * pace), section.reach);
    centre_ = clipped(context.variables(), std::move(centre_));
  }

  Vector centre_;  ///< Not the incumbent, which lies in some ripple.
  SignDirections directions_;
  double first_width_ = 0;
  double horizon_ = 0;
  double spent_ = 0;
  double bend_ = 0;  ///< Running means over the sections.
  double square_slope_ = 0;
};

const Registration smoothed_descent_step{StepType{
    .name = "smoothed_descent",
    .kind = StepKind::solver,
    .about = "Moves a centre of its own down the slopes that pairs of distant points show, so that ripples and noise "
             "average out. The pairs draw closer by a fixed plan. Under fresh noise it recommends its centre.",
    .example = "[once: [limit: {evaluations: 20 * n, steps: [smoothed_descent: {horizon: 20 * n}]}], model_descent]",
    .parameters =
        {
            parameter::number("initial_step", "1", above(0),
                              "From the centre to a pair's points, in scaled units of each variable."),
            parameter::number("narrowing", "0.05", strictly_between(0, 1),
                              "The share of that distance which is left at the horizon."),
            parameter::whole("horizon", "100 * n", at_least(1).or_infinite(),
                             "It finishes after so many points, or with the budget."),
            parameter::whole("pairs", "ceil(sqrt(n))", at_least(1), "For one move."),
        },
    .make = stateful<SmoothedDescent>,
}};

}  // namespace
}  // namespace sonde
