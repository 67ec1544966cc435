// Model-based descent: algorithm 3 of the PCA-MADS thesis, from Audet and Hare (2017).

#include <algorithm>

#include "algorithms/models/quasi_newton.hpp"
#include "algorithms/shared/derivatives.hpp"
#include "algorithms/shared/line_search.hpp"
#include "algorithms/shared/solver.hpp"

namespace sonde {
namespace {

class ModelDescent final : public Solver {
  void start(Context& context, double step) override {
    step_ = step;
    spacing_ = context.number("spacing");
    accuracy_ = context.number("accuracy");
    central_ = context.word("differences") == "central";
    may_widen_ = true;
    curvature_.forget();
    last_centre_.reset();
  }

  Stop advance(Context& context) override {
    const Point centre = context.incumbent();
    const arma::vec gradient = simplex_gradient(context, centre);
    if (!arma::any(gradient) && may_widen_ && spacing_ < step_) {
      spacing_ = std::min(100 * spacing_, step_);  // a plateau, or rounding, hides the slope
      return {};
    }
    learn_curvature(context, centre, gradient);

    const arma::vec movable = movable_variables(context.variables(), centre.x(), gradient);
    const arma::vec free_gradient = gradient % movable;
    context.publish(Gradient{arma::conv_to<Vector>::from(free_gradient)});
    const double steepness = arma::norm(free_gradient);
    if (steepness > 0 && spacing_ <= accuracy_ * steepness) {
      if (!descend(context, centre, free_gradient, movable)) distrust(context, steepness);
    } else {
      spacing_ /= 2;
      may_widen_ = false;
    }
    return spacing_ < context.number("min_step") ? "min_step" : "";
  }

  /// In scaled variables. It is one batch, unless that would not fit the processor's cache.
  arma::vec simplex_gradient(Context& context, const Point& centre) const {
    const std::size_t n = context.dimension();
    const std::size_t at_once = std::max(8 * context.batch_width(), 20'000 / n);
    arma::vec gradient(n);
    for (std::size_t first = 0; first < n; first += at_once)
      measure_slopes(context, centre, first, std::span(gradient.begin() + first, std::min(at_once, n - first)));
    return gradient;
  }

  /// Of the variables from `first` on. One whose points failed keeps its 0.
  void measure_slopes(Context& context, const Point& centre, std::size_t first, std::span<double> slopes) const {
    const Variables& variables = context.variables();
    const std::size_t each = central_ ? 2 : 1;
    std::vector<Vector> points(each * slopes.size(), centre.x());
    for (std::size_t j = 0, i = first; j < slopes.size(); ++j, ++i) {
      const double length = std::max(stride(context, i, spacing_), 1e-12 * std::abs(centre.x()[i]));  // above rounding
      const auto offsets = central_ ? offset_pair(variables, centre.x(), i, length)
                                    : std::array{inward_offset(variables, centre.x(), i, length), 0.0};
      for (std::size_t k = 0; k < each; ++k) points[each * j + k][i] += offsets[k];
    }
    const std::vector<Point> evaluated = context.evaluate_batch(std::move(points));

    for (std::size_t j = 0, i = first; j < slopes.size(); ++j, ++i) {
      const auto offset = [&](std::size_t k) {
        return (evaluated[each * j + k].x()[i] - centre.x()[i]) / variables.scale()[i];
      };
      const auto slope = [&](std::size_t k) { return (merit(evaluated[each * j + k]) - merit(centre)) / offset(k); };
      const std::size_t last = each - 1;
      // The slope of the parabola through both points, else of a line through one.
      for (const double estimate :
           {slope(0), slope(last), (slope(0) * offset(last) - slope(last) * offset(0)) / (offset(last) - offset(0))}) {
        if (std::isfinite(estimate)) slopes[j] = estimate;
      }
    }
  }

  /// 1, or 0 where the way down leaves the box.
  static arma::vec movable_variables(const Variables& variables, const Vector& x, const arma::vec& gradient) {
    arma::vec movable(x.size());
    for (std::size_t i = 0; i < x.size(); ++i)
      movable[i] = x[i] == (gradient[i] > 0 ? variables.lower() : variables.upper())[i] ? 0 : 1;
    return movable;
  }

  void learn_curvature(const Context& context, const Point& centre, const arma::vec& gradient) {
    const arma::vec scaled = arma::vec(centre.x()) / arma::vec(context.variables().scale());
    // Over a move as short as the spacing, the gradient changes by no more than its error.
    if (!last_centre_.empty() && context.word("direction") == "quasi_newton" &&
        arma::norm(scaled - last_centre_) > 2 * spacing_) {
      const arma::vec move = scaled - last_centre_;
      curvature_.learn(move, (gradient - last_gradient_) % (move != 0), context.count("memory"));
    }
    last_centre_ = scaled;
    last_gradient_ = gradient;
  }

  /// Up to a factor; all 1 if no step has published a Curvature.
  static arma::vec inverse_curvature(const Context& context) {
    const auto* curvature = context.find<Curvature>();
    if (curvature == nullptr) return arma::ones(context.dimension());
    const arma::vec diagonal(curvature->diagonal);
    const arma::vec ratio = arma::clamp(arma::median(diagonal) / diagonal, 1e-12, 1e12);
    // Where variables are coupled, small differences along the axes mislead more than they help.
    return ratio / arma::clamp(ratio, 0.2, 5.0);
  }

  bool descend(Context& context, const Point& centre, const arma::vec& gradient, const arma::vec& movable) {
    const arma::vec shape = inverse_curvature(context);
    const auto search_along = [&](const arma::vec& direction) {
      const Line line{
          centre, {direction.begin(), direction.end()}, arma::dot(direction, gradient), [this](const Point& point) {
            return merit(point);
          }};
      const double steps =
          armijo_search(context, line, context.number("armijo"), std::max(spacing_ / 10, context.number("min_step")));
      if (steps > 0) step_ = steps * arma::norm(direction);
      return steps > 0;
    };
    const arma::vec downhill = -arma::normalise(gradient);
    if (!curvature_.is_empty()) {
      const arma::vec direction = curvature_.direction(gradient, shape) % movable;
      if (arma::dot(arma::normalise(direction), downhill) > context.number("min_cosine") && search_along(direction))
        return true;
      curvature_.forget();
    }
    return search_along(std::max(step_, 10 * spacing_) * arma::normalise(shape % downhill));
  }

  /// After a failed search: first the better differences; then wider ones, in case noise is at fault; then a stricter
  /// test.
  void distrust(const Context& context, double steepness) {
    if (!central_ && context.word("differences") == "auto") {
      central_ = true;
    } else if (may_widen_ && std::isinf(accuracy_) && spacing_ < first_step(context) / 100) {
      spacing_ = std::min(100 * spacing_, first_step(context) / 20);
      step_ = std::max(step_, 10 * spacing_);
    } else {
      accuracy_ = std::min(accuracy_, spacing_ / steepness) / 2;
    }
  }

  double step_ = 0;
  double spacing_ = 0;   ///< Δ
  double accuracy_ = 0;  ///< μ
  bool central_ = false;
  bool may_widen_ = true;
  QuasiNewton curvature_;
  arma::vec last_centre_;
  arma::vec last_gradient_;
};

const Registration model_descent_step{StepType{
    .name = "model_descent",
    .kind = StepKind::solver,
    .about =
        "Takes the gradient of a simplex along the axes as one batch, tests its accuracy, and searches along a line.",
    .example = "model_descent: {direction: steepest}",
    .parameters = solver_parameters(
        "2",
        {
            parameter::number("spacing", "1e-6", above(0),
                              "The first size of the simplex, in scaled units. Failed line searches first widen it, "
                              "against noise, unless `accuracy` is set."),
            parameter::choice("differences", {"auto", "forward", "central"},
                              "n points for a gradient, or 2n. `auto` changes to 2n when a line search fails."),
            parameter::number("accuracy", "inf", above(0).or_infinite(),
                              "The spacing halves until it is within this multiple of the gradient's norm. A failed "
                              "line search lowers it."),
            parameter::choice("direction", {"quasi_newton", "steepest"},
                              "Limited-memory BFGS, or the negative gradient."),
            parameter::whole("memory", "50", at_least(1), "Moves that the quasi-Newton direction remembers."),
            parameter::number("min_cosine", "1e-6", strictly_between(0, 1),
                              "Of its angle with the negative gradient, which is taken otherwise."),
            parameter::number("armijo", "1e-4", strictly_between(0, 1),
                              "The share of the predicted decrease that a step must reach."),
        }),
    .reads = {hint<Curvature>()},
    .publishes = {output<Gradient>()},
    .make = stateful<ModelDescent>,
}};

}  // namespace
}  // namespace sonde
