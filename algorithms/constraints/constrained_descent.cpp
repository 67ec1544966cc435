// Line-search SQP on finite differences (Han 1977, Powell 1978). A gradient costs n evaluations, so a few more are well
// spent on leading each trial point back to the constraints, as reduced-gradient methods do. Constants without a source
// were chosen by trial.

#include <sonde/step/registration.hpp>
#include <sonde/toolkit/geometry.hpp>
#include <sonde/toolkit/solver.hpp>

#include "algorithms/constraints/linearization.hpp"
#include "algorithms/constraints/outputs.hpp"
#include "algorithms/constraints/penalty_function.hpp"
#include "algorithms/constraints/restored_step.hpp"
#include "algorithms/shared/noise_spacing.hpp"

namespace sonde {
namespace {

class ConstrainedDescent final : public Solver {
  /// A ray has the program's step, and the change of the outputs that their tangents predict for it.
  struct Ray {
    Linearization& program;
    const arma::vec& step;
    const arma::vec& change;
  };

  /// A trial has a share of that step, and the point to which the corrections have led it.
  struct Trial {
    double share = 0;
    Point point;
  };

  void start(Context& context, double step) override {
    // A first feasible point changes the phase, but what has been learnt still holds.
    if (centre_) return take_up(context);
    note_granular_variables(context);
    centre_ = context.incumbent();
    reach_ = step;
    spacing_ = context.number("spacing");
    central_ = false;
    curvature_ = 0;
    bfgs_.forget();
    last_gradients_.reset();
    multipliers_.zeros(centre_.constraints().size());
    merit_ = {};
  }

  void take_up(Context& context) override {
    const Point& other = context.incumbent();
    if (!can_be_modelled(centre_) || merit_.weights.empty() || decrease_to(other) > 0) centre_ = other;
  }

  std::optional<double> step_size(const Context& /*context*/) const override { return reach_; }

  Stop advance(Context& context) override {
    const Stop stop = can_be_modelled(centre_) ? descend(context) : "no_model";
    if (!stop.empty()) centre_ = {};
    return stop;
  }

  Stop descend(Context& context) {
    const double curvature = curvature_ > 0 ? curvature_ : first_curvature(centre_.value(), noise_of(context));
    const double spacing =
        std::clamp(spacing_for_noise(noise_of(context), curvature), spacing_, std::max(spacing_, 1.0));
    const arma::mat gradients = output_gradients(context, centre_, spacing, central_);
    if (!gradients.is_finite()) return "no_model";
    learn_curvature(context, gradients);
    merit_.weigh_by(arma::sqrt(arma::sum(arma::square(gradients.tail_cols(multipliers_.n_elem))).t()));

    if (search(context, gradients, spacing)) return reach_ < context.number("min_step") ? "min_step" : "";
    const bool had_curvature = !bfgs_.is_empty();
    bfgs_.forget();
    if (had_curvature && search(context, gradients, spacing)) return {};
    if (!std::exchange(central_, true)) return {};
    // Steps that converge grow short first. An abrupt end may be due to outputs with few digits.
    constexpr double widening = 300;
    constexpr double widest = 0.1;
    if (widening * spacing_ > std::min(reach_, widest)) return "no_descent";
    spacing_ *= widening;
    return {};
  }

  arma::vec lagrangian_gradient(const arma::mat& gradients) const {
    return gradients * arma::join_cols(arma::ones(1), multipliers_);
  }

  void learn_curvature(const Context& context, const arma::mat& gradients) {
    const arma::vec x = arma::vec(centre_.x()) / arma::vec(context.variables().scale());
    // Over a move as short as the spacing, the gradient changes by no more than its error.
    if (!last_gradients_.empty() && arma::norm(x - last_x_) > 2 * spacing_) {
      curvature_ = arma::norm(gradients.col(0) - last_gradients_.col(0)) / arma::norm(x - last_x_);
      bfgs_.learn(x - last_x_, lagrangian_gradient(gradients - last_gradients_), context.count("memory"));
    }
    last_x_ = x;
    last_gradients_ = gradients;
  }

  /// Granular variables stay put. So do those that press on a bound, if they are too many to treat as constraints.
  arma::vec movable_variables(const Variables& variables, const arma::mat& gradients) const {
    constexpr std::size_t few_bounds = 50;
    const arma::vec x(centre_.x());
    const arma::vec slopes = lagrangian_gradient(gradients);
    const arma::uvec pressing = arma::find((x == arma::vec(variables.lower()) && slopes > 0) ||
                                           (x == arma::vec(variables.upper()) && slopes < 0));
    arma::vec movable = continuous_mask(variables);
    if (pressing.n_elem > few_bounds) movable(pressing).zeros();
    return movable;
  }

  /// Solves the quadratic program, and searches along its step. Returns whether the centre has moved.
  bool search(Context& context, const arma::mat& gradients, double spacing) {
    const arma::vec movable = movable_variables(context.variables(), gradients);
    const double slope = arma::norm(gradients.col(0) % movable);
    bfgs_.factor(movable, slope > 0 ? reach_ / slope : 1);
    Linearization program(context.variables(), centre_.x(),
                          gradients.each_row() % arma::join_cols(arma::ones(1), merit_.weights).t(), bfgs_, movable);
    const arma::vec before = outputs_of(centre_);
    const double farthest = 5 * reach_;
    arma::vec step = program.step(merit_.distances(centre_.constraints()), farthest);
    step *= std::min(1.0, farthest / arma::norm(step));
    const double length = arma::norm(step);
    if (!(length > 0) || !step.is_finite()) return false;
    const arma::vec change = gradients.t() * step;
    multipliers_ = program.multipliers() % merit_.weights;
    merit_.adapt(before, before + change, arma::norm(program.multipliers()), slope);

    const Ray ray{program, step, change};
    Trial best = backtrack(context, ray, spacing / 10);
    if (!best.point) return false;
    if (context.slots() == 1) best = adjusted(context, ray, best);
    reach_ = std::max(best.share * length, best.share < 1 ? 0 : reach_ / 10);
    centre_ = best.point;
    return true;
  }

  /// Tries ever shorter steps until one gains, and gives no point if none does. Spare slots try other lengths.
  Trial backtrack(Context& context, const Ray& ray, double least_length) const {
    Vector shares{1, 0.4, 2, 0.15, 0.65, 4, 0.05, 1.4};
    while (true) {
      shares.resize(std::min(shares.size(), context.slots()));
      if (Trial best = best_restored(context, ray, shares); decrease_to(best.point) > 0) return best;
      const double longest = std::ranges::min(shares) / 4;
      if (longest * arma::norm(ray.step) < least_length) return {};
      shares = {longest, longest / 4, longest / 16, longest / 64};
    }
  }

  /// The model of a full step promises half of the first-order gain. A very different gain calls for another length.
  Trial adjusted(Context& context, const Ray& ray, Trial best) const {
    const arma::vec before = outputs_of(centre_);
    const double ratio = decrease_to(best.point) / merit_.decrease(before, before + best.share * ray.change);
    // In few variables, a new gradient costs no more than a longer step does.
    constexpr std::size_t few_variables = 20;
    constexpr int most_tries = 8;
    const bool seems_short = ratio > 0.7 && best.share == 1 && context.dimension() > few_variables;
    const bool seems_long = ratio < 0.3;
    for (int tries = 0; tries < most_tries && (seems_short || seems_long); ++tries) {
      const Trial other = best_restored(context, ray, {(seems_short ? 2 : 0.5) * best.share});
      if (!(decrease_to(other.point) > decrease_to(best.point))) break;
      best = other;
    }
    return best;
  }

  /// Evaluates these shares of the step, and corrects them in common rounds until one that gains needs no more.
  Trial best_restored(Context& context, const Ray& ray, const Vector& shares) const {
    std::vector<RestoredStep> steps;
    steps.reserve(shares.size());
    for (const double t : shares)
      steps.emplace_back(t * ray.step, merit_.violation(outputs_of(centre_) + std::min(t, 1.0) * ray.change));
    while (true) {
      evaluate_open_steps(context, ray.program, steps);
      const auto leader =
          std::ranges::max_element(steps, {}, [&](const RestoredStep& step) { return decrease_to(step.point()); });
      const bool is_settled =
          decrease_to(leader->point()) > 0 ? !leader->is_open() : std::ranges::none_of(steps, &RestoredStep::is_open);
      if (is_settled) return {shares[static_cast<std::size_t>(leader - steps.begin())], leader->point()};
    }
  }

  void evaluate_open_steps(Context& context, Linearization& program, std::vector<RestoredStep>& steps) const {
    std::vector<Vector> batch;
    for (const RestoredStep& step : steps) {
      if (step.is_open())
        batch.push_back(displaced(context.variables(), centre_.x(), {step.next().begin(), step.next().end()}, 1));
    }
    const std::vector<Point> points = context.evaluate_batch(std::move(batch));
    auto point = points.begin();
    for (RestoredStep& step : steps) {
      if (step.is_open()) step.take(*point++, program, merit_);
    }
  }

  double decrease_to(const Point& point) const {
    if (!can_be_modelled(point) || point.hard_violation() > centre_.hard_violation()) return -infinity;
    return merit_.decrease(outputs_of(centre_), outputs_of(point));
  }

  Point centre_;  ///< It has the least penalty function, so it may be infeasible when the incumbent is not.
  PenaltyFunction merit_;
  FactoredBfgs bfgs_;
  arma::vec multipliers_;
  arma::vec last_x_;
  arma::mat last_gradients_;
  double reach_ = 0;  ///< This is about the length of the last step.
  double spacing_ = 0;
  double curvature_ = 0;  ///< The objective has shown this one along the last move.
  bool central_ = false;
};

const Registration constrained_descent_step{StepType{
    .name = "constrained_descent",
    .about = "Sequential quadratic programming on finite differences, for smooth constraints in many variables. An "
             "iteration estimates all gradients from n points, and searches along a quasi-Newton step that it leads "
             "back to the constraints. It moves only continuous variables. With several slots, it tries several step "
             "lengths at once.",
    .example = "constrained_descent: {spacing: 1e-5}",
    .parameters = solver_parameters(
        "2",
        {
            parameter::number("spacing", "1e-6", above(0), "The length of the finite differences, in scaled units."),
            parameter::whole("memory", "50", at_least(1), "How many past moves limited-memory BFGS keeps."),
            noise_parameter("The differences are lengthened to stand above it."),
        }),
    .make = stateful<ConstrainedDescent>,
    .parallel_revision = 2,
}};

}  // namespace
}  // namespace sonde
