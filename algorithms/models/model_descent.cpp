// Model-based descent: algorithm 3 of the PCA-MADS thesis, from Audet and Hare (2017). The widening of the
// simplex is an addition against noise. Its constants, and the others here, were chosen by trial.

#include <algorithm>
#include <cassert>

#include <sonde/toolkit/line_search.hpp>
#include <sonde/toolkit/solver.hpp>
#include <sonde/values/derivatives.hpp>

#include "algorithms/models/noisy_differences.hpp"
#include "algorithms/models/parallel_line_search.hpp"
#include "algorithms/models/quasi_newton.hpp"
#include "algorithms/shared/noise_spacing.hpp"

namespace sonde {
namespace {

class ModelDescent final : public Solver {
  /// A widening multiplies the spacing by this factor.
  static constexpr double widening = 100;

  /// A line search starts from at least this many spacings, and gives up below the spacing divided by it.
  static constexpr double line_range = 10;

  void start(Context& context, double step) override {
    step_ = last_step_ = step;
    spacing_ = context.number("spacing");
    accuracy_ = context.number("accuracy");
    central_ = context.word("differences") == "central";
    may_widen_ = true;
    bfgs_.forget();
    last_centre_.reset();
  }

  std::optional<double> step_size(const Context& /*context*/) const override { return last_step_; }

  Stop advance(Context& context) override {
    if (const double noise = noise_of(context); noise > 0) return advance_under_noise(context, noise);
    const Point centre = context.incumbent();
    const arma::vec gradient = simplex_gradient(context, centre);
    const bool is_slope_hidden = !arma::any(gradient);  // A plateau, or rounding, makes all differences zero.
    if (is_slope_hidden && may_widen_ && spacing_ < step_) {
      spacing_ = std::min(widening * spacing_, step_);
      return {};
    }
    learn_curvature(context, centre, gradient);

    const arma::vec movable = movable_variables(context.variables(), centre.x(), gradient);
    const arma::vec free_gradient = gradient % movable;
    context.publish(Gradient{arma::conv_to<Vector>::from(free_gradient)});
    const double gradient_norm = arma::norm(free_gradient);
    const bool is_accurate =
        gradient_norm > 0 && spacing_ <= accuracy_ * gradient_norm;  // The thesis tests Δ ≤ μ ‖∇m‖.
    if (is_accurate) {
      const bool found_step = line_search(context, centre, free_gradient, movable);
      last_step_ = found_step ? step_ : spacing_ / line_range;
      if (!found_step) refine_gradient(context, gradient_norm);
    } else {
      spacing_ /= 2;
      last_step_ = spacing_ / line_range;
      may_widen_ = false;
    }
    return spacing_ < context.number("min_step") ? "min_step" : "";
  }

  /// The noise sets the spacing, so a failure with central differences is the end.
  Stop advance_under_noise(Context& context, double noise) {
    const Point centre = context.incumbent();
    const arma::vec gradient = noisy_differences_.gradient(
        context, [this](const Point& point) { return merit(point); }, noise, central_);
    spacing_ = noisy_differences_.spacing();
    learn_curvature(context, centre, gradient);
    const arma::vec movable = movable_variables(context.variables(), centre.x(), gradient);
    context.publish(Gradient{arma::conv_to<Vector>::from(gradient % movable)});
    const bool found_step = arma::any(gradient % movable) && line_search(context, centre, gradient % movable, movable);
    last_step_ = found_step ? step_ : spacing_ / line_range;
    return !found_step && std::exchange(central_, true) ? "noise" : "";
  }

  /// Estimates the gradient in scaled variables. Its points are one batch, unless that would not fit the processor's
  /// cache.
  arma::vec simplex_gradient(Context& context, const Point& centre) const {
    constexpr std::size_t cached_coordinates = 20'000;
    constexpr std::size_t least_rounds = 8;  // A smaller part would leave parallel evaluations idle.
    const std::size_t n = context.dimension();
    const std::size_t at_once = std::max(least_rounds * context.slots(), cached_coordinates / n);
    arma::vec gradient(n);
    for (std::size_t first = 0; first < n; first += at_once)
      measure_slopes(context, centre, first, std::span(gradient.begin() + first, std::min(at_once, n - first)));
    return gradient;
  }

  /// Estimates the partial derivatives of the variables from `first` on. A variable whose points fail keeps its 0.
  void measure_slopes(Context& context, const Point& centre, std::size_t first, std::span<double> slopes) const {
    constexpr double least_relative_length = 1e-12;  // A shorter difference would be lost in rounding.
    assert(first + slopes.size() <= context.dimension());
    const Variables& variables = context.variables();
    const std::size_t each = central_ ? 2 : 1;
    std::vector<Vector> points(each * slopes.size(), centre.x());
    for (std::size_t j = 0, i = first; j < slopes.size(); ++j, ++i) {
      const double length = std::max(stride(context, i, spacing_), least_relative_length * std::abs(centre.x()[i]));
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
      // The last finite estimate wins: the slope of the parabola through both points, or else of a line through one.
      for (const double estimate :
           {slope(0), slope(last), (slope(0) * offset(last) - slope(last) * offset(0)) / (offset(last) - offset(0))}) {
        if (std::isfinite(estimate)) slopes[j] = estimate;
      }
    }
  }

  /// Returns 1 for each variable that may move, and 0 for one that lies on the bound towards which it would descend.
  static arma::vec movable_variables(const Variables& variables, const Vector& x, const arma::vec& gradient) {
    arma::vec movable(x.size());
    for (std::size_t i = 0; i < x.size(); ++i)
      movable[i] = x[i] == (gradient[i] > 0 ? variables.lower() : variables.upper())[i] ? 0 : 1;
    return movable;
  }

  void learn_curvature(Context& context, const Point& centre, const arma::vec& gradient) {
    const arma::vec scaled = arma::vec(centre.x()) / arma::vec(context.variables().scale());
    // Over a move as short as the spacing, the gradient changes by no more than its error.
    if (!last_centre_.empty() && context.word("direction") == "quasi_newton" &&
        arma::norm(scaled - last_centre_) > 2 * spacing_) {
      const arma::vec move = scaled - last_centre_;
      if (context.scope().shifts() == last_shifts_ || explains_gain(move, gradient, merit(centre)))
        bfgs_.learn(move, (gradient - last_gradient_) % (move != 0), context.count("memory"));
    }
    last_shifts_ = context.scope().shifts();
    last_merit_ = merit(centre);
    last_centre_ = scaled;
    last_gradient_ = gradient;
  }

  /// Variables outside a subspace can change the gradient too. The trapezoid rule, which is exact for a quadratic, then
  /// no longer gives the change of the objective along the move.
  bool explains_gain(const arma::vec& move, const arma::vec& gradient, double new_merit) const {
    const double change = new_merit - last_merit_;
    return std::abs(arma::dot(move, last_gradient_ + gradient) / 2 - change) <= std::abs(change) / 2;
  }

  /// Returns a diagonal preconditioner: the inverse of the published Curvature up to a factor, or else all ones.
  static arma::vec inverse_curvature(const Context& context) {
    constexpr double largest_ratio = 1e12;
    constexpr double ignored_ratio = 5;
    const auto* curvature = context.find<Curvature>();
    if (curvature == nullptr) return arma::ones(context.dimension());
    const arma::vec diagonal(curvature->diagonal);
    const arma::vec ratio = arma::clamp(arma::median(diagonal) / diagonal, 1 / largest_ratio, largest_ratio);
    // Where variables are coupled, small differences along the axes mislead more than they help.
    return ratio / arma::clamp(ratio, 1 / ignored_ratio, ignored_ratio);
  }

  /// Searches along the quasi-Newton direction, and along the steepest one if that fails. Returns whether it found a
  /// step that passes Armijo's test.
  bool line_search(Context& context, const Point& centre, const arma::vec& gradient, const arma::vec& movable) {
    const arma::vec shape = inverse_curvature(context);
    const auto search_along = [&](const arma::vec& direction) {
      const Line line{
          centre, {direction.begin(), direction.end()}, arma::dot(direction, gradient), [this](const Point& point) {
            return merit(point);
          }};
      const auto search = context.slots() > 1 ? parallel_line_search : armijo_search;
      const double steps =
          search(context, line, context.number("armijo"), std::max(spacing_ / line_range, context.number("min_step")));
      if (steps > 0) step_ = steps * arma::norm(direction);
      return steps > 0;
    };
    const arma::vec downhill = -arma::normalise(gradient);
    if (!bfgs_.is_empty()) {
      const arma::vec direction = bfgs_.direction(gradient, shape) % movable;
      const bool is_descent_direction = arma::dot(arma::normalise(direction), downhill) > context.number("min_cosine");
      if (is_descent_direction && search_along(direction)) return true;
      bfgs_.forget();
    }
    return search_along(std::max(step_, line_range * spacing_) * arma::normalise(shape % downhill));
  }

  /// Asks for a better gradient after a failed line search. It first changes to central differences, then widens them
  /// in case noise is at fault, and at last makes the accuracy test stricter, as the thesis does at once.
  void refine_gradient(const Context& context, double gradient_norm) {
    const double widest_spacing = first_step(context) / 20;
    const bool can_go_central = !central_ && context.word("differences") == "auto";
    const bool can_widen = may_widen_ && std::isinf(accuracy_) && spacing_ < first_step(context) / widening;
    if (can_go_central) {
      central_ = true;
    } else if (can_widen) {
      spacing_ = std::min(widening * spacing_, widest_spacing);
      step_ = std::max(step_, line_range * spacing_);
    } else {
      accuracy_ = std::min(accuracy_, spacing_ / gradient_norm) / 2;
    }
  }

  double step_ = 0;
  double last_step_ = 0;  ///< After a failure, this is the length below which a line search gives up.
  double spacing_ = 0;    ///< The thesis calls it Δ.
  double accuracy_ = 0;   ///< The thesis calls it μ.
  bool central_ = false;
  bool may_widen_ = true;
  NoisyDifferences noisy_differences_;
  QuasiNewton bfgs_;
  arma::vec last_centre_;
  arma::vec last_gradient_;
  double last_merit_ = 0;
  std::size_t last_shifts_ = 0;
};

const Registration model_descent_step{StepType{
    .name = "model_descent",
    .kind = StepKind::solver,
    .about = "Estimates the gradient by finite differences, as one batch. If the estimate passes an accuracy test, an "
             "Armijo line search follows. With several slots, that tries several step lengths at once.",
    .example = "model_descent: {direction: steepest}",
    .parameters = solver_parameters(
        "2",
        {
            parameter::number("spacing", "1e-6", above(0),
                              "The first length of the finite differences, in scaled units. Failed line searches widen "
                              "it at first, in case of noise, unless `accuracy` is set."),
            parameter::choice("differences", {"auto", "forward", "central"},
                              "Forward differences cost n evaluations, and central ones 2n. `auto` changes from "
                              "forward to central when a line search fails."),
            parameter::number("accuracy", "inf", above(0).or_infinite(),
                              "The accuracy test: the spacing is halved until it is at most this multiple of the "
                              "gradient's norm. Failed line searches lower the multiple."),
            parameter::choice("direction", {"quasi_newton", "steepest"},
                              "The search direction: that of limited-memory BFGS, or the negative gradient."),
            parameter::whole("memory", "50", at_least(1), "How many past moves limited-memory BFGS keeps."),
            parameter::number("min_cosine", "1e-6", strictly_between(0, 1),
                              "The quasi-Newton direction is used only if the cosine of its angle with the negative "
                              "gradient exceeds this."),
            parameter::number(
                "armijo", "1e-4", strictly_between(0, 1),
                "Armijo's constant: a step must achieve this share of the decrease that the gradient predicts."),
            noise_parameter("It then sets the length of each difference, in the place of `spacing` and `accuracy`."),
        }),
    .reads = {hint<Curvature>()},
    .publishes = {output<Gradient>()},
    .make = stateful<ModelDescent>,
    .parallel_revision = 2,
}};

}  // namespace
}  // namespace sonde
