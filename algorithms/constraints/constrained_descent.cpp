// Line-search SQP on finite differences (Han 1977, Powell 1978). A gradient costs n evaluations, so a few more are well
// spent on leading each trial point back to the constraints, as reduced-gradient methods do. Constants without a source
// were chosen by trial.

#include <sonde/step/registration.hpp>
#include <sonde/toolkit/geometry.hpp>
#include <sonde/toolkit/solver.hpp>

#include "algorithms/constraints/linearization.hpp"
#include "algorithms/constraints/outputs.hpp"
#include "algorithms/constraints/penalty_function.hpp"
#include "algorithms/shared/noise_spacing.hpp"

namespace sonde {
namespace {

class ConstrainedDescent final : public Solver {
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
    arma::vec step = program.step(distances_at(centre_), farthest);
    step *= std::min(1.0, farthest / arma::norm(step));
    const double length = arma::norm(step);
    if (!(length > 0) || !step.is_finite()) return false;
    const arma::vec change = gradients.t() * step;
    multipliers_ = program.multipliers() % merit_.weights;
    merit_.adapt(before, before + change, arma::norm(program.multipliers()), slope);

    const auto trial_at = [&](double t) {
      return restored(context, program, t * step, before + std::min(t, 1.0) * change);
    };
    double t = 1;
    Point best = trial_at(t);
    while (!(decrease_to(best) > 0)) {
      t /= 4;
      if (t * length < spacing / 10) return false;
      best = trial_at(t);
    }
    const auto tries_factor = [&](double factor) {
      const Point other = trial_at(factor * t);
      if (!(decrease_to(other) > decrease_to(best))) return false;
      best = other;
      t *= factor;
      return true;
    };
    // The model of a full step promises half of the first-order gain. A very different gain calls for another length.
    const double ratio = decrease_to(best) / merit_.decrease(before, before + t * change);
    // In few variables, a new gradient costs no more than a longer step does.
    constexpr std::size_t few_variables = 20;
    constexpr int most_tries = 8;
    const bool seems_short = ratio > 0.7 && t == 1 && context.dimension() > few_variables;
    const bool seems_long = ratio < 0.3;
    for (int tries = 0; tries < most_tries && (seems_short || seems_long) && tries_factor(seems_short ? 2 : 0.5);)
      ++tries;
    reach_ = std::max(t * length, t < 1 ? 0 : reach_ / 10);
    centre_ = best;
    return true;
  }

  arma::vec distances_at(const Point& point) const { return merit_.weights % arma::vec(point.constraints()); }

  double decrease_to(const Point& point) const {
    if (!can_be_modelled(point) || point.hard_violation() > centre_.hard_violation()) return -infinity;
    return merit_.decrease(outputs_of(centre_), outputs_of(point));
  }

  /// Evaluates a step, and corrects it by the chord method while the constraints are worse than predicted.
  Point restored(Context& context, Linearization& program, arma::vec step, const arma::vec& predicted) const {
    const auto evaluate = [&](const arma::vec& s) {
      return context.evaluate(displaced(context.variables(), centre_.x(), {s.begin(), s.end()}, 1));
    };
    const auto violation = [&](const Point& point) {
      return can_be_modelled(point) ? merit_.violation(outputs_of(point)) : infinity;
    };
    const double allowed =
        merit_.violation(predicted) > 1e-6 * arma::norm(step) ? 1.1 * merit_.violation(predicted) : 0;
    Point point = evaluate(step);
    constexpr int most_corrections = 6;
    double factor = 1;
    bool has_failed = false;
    for (int k = 0; k < most_corrections && can_be_modelled(point) && violation(point) > allowed; ++k) {
      // The corrections aim a little inside, or they would approach the boundary for ever.
      const double margin = violation(point) / 50 + 1e-9 * arma::norm(step);
      const arma::vec excess = arma::clamp(distances_at(point), 0, infinity);
      const arma::vec change =
          factor * program.correction(step, distances_at(point) + margin * arma::sign(merit_.weights));
      if (!(arma::norm(change) <= 2 * arma::norm(step))) break;
      const Point next = evaluate(step + change);
      if (!can_be_modelled(next)) break;
      // The secant rule scales the next correction. It turns it round beyond the fold of a constraint such as |h| <= t.
      factor /= 1 - arma::dot(distances_at(next), excess) / arma::dot(excess, excess);
      const bool gains = violation(next) < 0.9 * violation(point);
      if (std::exchange(has_failed, !gains) && !gains) break;
      if (!gains) continue;
      step += change;
      point = next;
    }
    return point;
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
             "back to the constraints. It moves only continuous variables.",
    .example = "constrained_descent: {spacing: 1e-5}",
    .parameters = solver_parameters(
        "2",
        {
            parameter::number("spacing", "1e-6", above(0), "The length of the finite differences, in scaled units."),
            parameter::whole("memory", "50", at_least(1), "How many past moves limited-memory BFGS keeps."),
            noise_parameter("The differences are lengthened to stand above it."),
        }),
    .make = stateful<ConstrainedDescent>,
}};

}  // namespace
}  // namespace sonde
