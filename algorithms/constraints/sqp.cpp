// A trust-region SQP method on interpolation models. It starts from linear models, as COBYLA does (Powell 1994), and
// they become quadratic as points come in, as in COBYQA (Ragonneau 2022). The radius Δ follows the models' success. The
// resolution ρ bounds it below, and falls only when well-poised models find nothing more.
//
// Constants without a source were chosen by trial.

#include <sonde/step/registration.hpp>
#include <sonde/toolkit/solver.hpp>

#include "algorithms/constraints/batch_sqp.hpp"
#include "algorithms/constraints/model_space.hpp"
#include "algorithms/constraints/output_models.hpp"
#include "algorithms/constraints/outputs.hpp"
#include "algorithms/constraints/sqp_merit.hpp"
#include "algorithms/constraints/sqp_subproblem.hpp"
#include "algorithms/shared/memory.hpp"
#include "algorithms/shared/noise_spacing.hpp"
#include "algorithms/shared/step_forms.hpp"

namespace sonde {
namespace {

class Sqp final : public Solver {
  /// These thresholds on the ratio of the actual to the predicted decrease are Powell's.
  static constexpr double poor_ratio = 0.1;
  static constexpr double good_ratio = 0.7;

  void start(Context& context, double step) override {
    // A first feasible point changes the phase, but the models still hold.
    if (models_.is_sound()) return take_up(context);
    constexpr double square_matrices = 100;  // The system has up to (5n + 2)² entries, and its inversion needs copies.
    const double outputs = real(1 + context.incumbent().constraints().size());
    require_memory((square_matrices + outputs) * square(real(context.dimension())), "the models of sqp");
    space_ = ModelSpace(context.variables());
    merit_.forget_funnel();
    note_granular_variables(context);
    begin_at(context.incumbent(), step);
  }

  void begin_at(const Point& centre, double step) {
    centre_ = centre;
    radius_ = resolution_ = step;
    models_ = {};
    merit_.forget_slopes();
    errors_.zeros(centre.constraints().size());
  }

  void take_up(Context& context) override {
    const Point& other = context.incumbent();
    if (other.number() == centre_.number()) return;
    if (!models_.is_sound() || !can_be_modelled(other)) return begin_at(other, radius_);
    if (!(decrease_to(other) > 0)) return;
    constexpr double most_radii = 10;  // The models say nothing useful about a point that is farther away.
    const double distance = arma::norm(step_to(other));
    if (distance <= most_radii * radius_ && space_.joins(centre_.x(), other.x())) return include(other, true);
    begin_at(other, std::max(radius_, std::min(distance, first_step(context))));
  }

  std::optional<double> step_size(const Context& /*context*/) const override { return radius_; }

  Stop advance(Context& context) override {
    const Stop stop = models_.is_sound() ? iterate_once(context) : build_models(context);
    if (stop.empty()) return {};
    models_ = {};
    return stop == "min_step" && !context.incumbent().feasible() ? "infeasible" : stop;
  }

  /// Interpolates the centre and a point along each axis. Where that fails, it tries the other side, and then nearer.
  Stop build_models(Context& context) {
    const std::size_t n = space_.dimension();
    if (n == 0 || !can_be_modelled(centre_)) return "no_model";
    if (radius_ < context.number("min_step")) return "min_step";
    std::vector<Vector> batch;
    for (std::size_t k = 0; k < n; ++k) batch.push_back(space_.moved_along(context, centre_.x(), k, radius_));
    std::vector<Point> around = context.evaluate_batch(std::move(batch));
    arma::mat points(n, n + 1);
    arma::mat outputs = arma::repmat(outputs_of(centre_), 1, n + 1);
    for (std::size_t k = 0; k < n; ++k) {
      const auto serves = [&] { return can_be_modelled(around[k]) && step_to(around[k])[k] != 0; };
      for (const double share : {-1.0, 0.1, -0.1}) {
        if (!serves()) around[k] = context.evaluate(space_.moved_along(context, centre_.x(), k, share * radius_));
      }
      if (!serves()) break;
      points.col(k + 1) = step_to(around[k]);
      outputs.col(k + 1) = outputs_of(around[k]);
    }
    models_ = OutputModels(std::move(points), std::move(outputs));
    if (models_.is_sound()) {
      weigh_constraints(context);
    } else {
      begin_at(centre_, radius_ / 10);
    }
    return {};
  }

  Stop iterate_once(Context& context) {
    weigh_constraints(context);
    PenaltyFunction& penalty = merit_.function();
    const arma::vec step =
        SqpSubproblem{models_.models(), space_.walls(centre_.x(), radius_), radius_, errors_}.solve(penalty);
    const double length = std::min(radius_, arma::norm(step));
    const arma::vec predicted = models_.at(step);
    const bool restores_feasibility = penalty.violation(predicted) < penalty.violation(outputs_of(centre_)) / 10;
    const bool is_worth_trying = promise_of(predicted) > 0 && (length >= resolution_ / 5 || restores_feasibility);
    const double ratio = is_worth_trying ? try_step(context, step, predicted) : 0;
    if (!is_worth_trying) set_radius(radius_ / 10);
    const bool awaits_rebuild = !models_.is_sound();
    if (ratio > poor_ratio || awaits_rebuild) return {};

    // The step fell short. Either the points are badly placed, or nothing is left to gain at this resolution.
    const arma::vec distances = models_.distances(arma::zeros(step.n_elem));
    if (distances.max() > 3 * radius_) {
      improve_geometry(context, distances.index_max(), distances.max());
      return {};
    }
    const bool is_at_resolution = radius_ <= resolution_ && length <= 1.1 * resolution_;
    return ratio <= 0 && is_at_resolution ? reduce_resolution(context) : Stop();
  }

  /// Evaluates a step, and updates the radius and the models. Returns the actual over the predicted decrease.
  double try_step(Context& context, const arma::vec& step, const arma::vec& predicted) {
    const double length = std::min(radius_, arma::norm(step));
    const Point trial = evaluate_step(context, step);
    // Noise must not make a good step look poor, so both decreases are raised by it (Sun and Nocedal 2023).
    const double allowance = 3 * noise_of(context);
    const double ratio = trial ? (decrease_to(trial) + allowance) / (promise_of(predicted) + allowance) : 0;
    if (ratio > poor_ratio) {
      set_radius(std::max(radius_ / 2, ratio > good_ratio ? 3 * length : length));
    } else if (!trial) {
      set_radius(HiddenWalls::share_after_failure * length);
    } else {
      set_radius(std::clamp(length, radius_ / 10, radius_ / 2));
    }
    if (trial) learn_from_trial(trial, step, predicted, length, ratio);
    return ratio;
  }

  void learn_from_trial(const Point& trial, const arma::vec& step, const arma::vec& predicted, double length,
                        double ratio) {
    errors_ = errors_after(errors_, trial, predicted, length);
    include(trial, decrease_to(trial) > 0);
    if (ratio > 0 && models_.is_sound()) models_.rescale(space_.adapt_units(centre_.x(), step));
    if (ratio <= poor_ratio && models_.is_sound()) models_.forget_stale_curvature();
  }

  Stop reduce_resolution(const Context& context) {
    if (resolution_ < context.number("min_step")) return "min_step";
    if (is_within_noise(context, models_.spreads()[0])) return "noise";
    radius_ = resolution_ / 2;
    resolution_ /= 5;
    return {};
  }

  void weigh_constraints(const Context& context) {
    merit_.weigh_constraints(models_.models(), centre_, first_step(context));
  }

  double decrease_to(const Point& point) const { return merit_.decrease(centre_, point); }
  double promise_of(const arma::vec& predicted) { return merit_.function().decrease(outputs_of(centre_), predicted); }

  arma::vec step_to(const Point& point) const { return space_.step_between(centre_.x(), point.x()); }

  /// The point is null if its call has failed, or if its outputs are of no use to the models.
  Point evaluate_step(Context& context, const arma::vec& step) {
    const Vector x = space_.moved(centre_.x(), step);
    const Point point = context.evaluate(x);
    const bool serves =
        can_be_modelled(point) && !is_beyond_cliff(centre_, point, models_.at(step_to(point)), models_.spreads());
    space_.add_call(serves ? point.x() : x, !serves);
    return serves ? point : Point();
  }

  void include(const Point& point, bool is_new_centre) {
    const arma::vec step = step_to(point);
    const auto place = models_.place_for(step, is_new_centre, std::max(radius_ / 10, resolution_));
    if (place) put(*place, point, is_new_centre);
    if (!place && is_new_centre) begin_at(point, radius_);
  }

  void put(std::size_t place, const Point& point, bool is_new_centre) {
    models_.put(place, step_to(point), outputs_of(point), is_new_centre);
    if (is_new_centre) centre_ = point;
    if (!models_.is_sound()) begin_at(centre_, radius_ / 2);
  }

  /// Replaces the farthest point by one near the centre where its Lagrange function is large. Of the two sides, it
  /// first tries the one that the models prefer.
  void improve_geometry(Context& context, std::size_t far, double distance) {
    const Quadratic lagrange = models_.lagrange_function(far);
    const double reach = std::max(std::min(distance / 5, radius_), resolution_) / 2;
    auto steps = extremes_within(lagrange, space_.region(centre_.x(), reach));
    const auto size = [&](const arma::vec& s) { return std::abs(lagrange.at(s)); };
    const auto promise = [&](const arma::vec& s) { return promise_of(models_.at(s)); };
    if (size(steps[1]) > size(steps[0])) std::swap(steps[0], steps[1]);
    if (size(steps[1]) > size(steps[0]) / 10 && promise(steps[1]) > promise(steps[0])) std::swap(steps[0], steps[1]);
    for (const arma::vec& step : steps) {
      const Point point = evaluate_step(context, step);
      const bool stays_poised =
          point && point.number() != centre_.number() && models_.denominators(step_to(point))[far] > 0;
      if (stays_poised) return put(far, point, decrease_to(point) > 0);
    }
    begin_at(centre_, radius_ / 2);
  }

  /// A radius that is below the resolution, or not much above it, becomes the resolution.
  void set_radius(double radius) { radius_ = radius <= 1.5 * resolution_ ? resolution_ : radius; }

  ModelSpace space_;
  Point centre_;  ///< It has the least penalty function, so it may be infeasible when the incumbent is not.
  OutputModels models_;
  SqpMerit merit_;
  arma::vec errors_;
  double radius_ = 0;
  double resolution_ = 0;
};

const Registration sqp_step{StepType{
    .name = "sqp",
    .revision = 2,
    .about =
        "Sequential quadratic programming in a trust region, for smooth constraints in up to about 50 variables. Its "
        "models of the objective and of each constraint interpolate n + 1 points at first, and up to 4n + 1 later. "
        "It "
        "moves only continuous variables. With several slots, each round tries several radii and samples around the "
        "expected step, and the models are fitted by regression.",
    .example = "sqp: {initial_step: 1}",
    .parameters = solver_parameters("2", {noise_parameter("It finishes once its values differ by little more.")}),
    .cost = [](double n) { return 5e-5 + 2e-8 * n * n * n; },
    .make = stateful<StepWithForms<Sqp, make_batch_sqp>>,
}};

}  // namespace
}  // namespace sonde
