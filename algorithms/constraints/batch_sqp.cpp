// Trust-region SQP whose iteration is one round, by the RoundRules. All outputs are fitted by regression, and a penalty
// function judges the points. The subproblems are solved in the coordinates z of the model's metric.
//
// The constants were chosen by trial.

#include "algorithms/constraints/batch_sqp.hpp"

#include <sonde/toolkit/solver.hpp>

#include "algorithms/constraints/model_space.hpp"
#include "algorithms/constraints/outputs.hpp"
#include "algorithms/constraints/sqp_merit.hpp"
#include "algorithms/constraints/sqp_subproblem.hpp"
#include "algorithms/models/regression_model.hpp"
#include "algorithms/models/round_rules.hpp"
#include "algorithms/shared/memory.hpp"
#include "algorithms/shared/noise_spacing.hpp"
#include "algorithms/shared/orthogonal_directions.hpp"

namespace sonde {
namespace {

class BatchSqp final : public Solver {
  struct Trial {
    arma::vec z;
    Point point;  ///< It is null if its call has failed, or if its outputs are of no use to the models.
    double decrease = -infinity;
  };

  void start(Context& context, double step) override {
    // A first feasible point changes the phase, but the models still hold.
    if (model_) return take_up(context);
    constexpr double square_matrices = 100;  // A fit has a few systems of (5n)² entries, and each output two Hessians.
    const double outputs = real(1 + context.incumbent().constraints().size());
    require_memory((square_matrices + 2 * outputs) * square(real(context.dimension())), "the models of sqp");
    space_ = ModelSpace(context.variables());
    merit_.forget_funnel();
    note_granular_variables(context);
    begin_at(context.incumbent(), step);
  }

  void begin_at(const Point& centre, double radius) {
    centre_ = centre;
    radius_ = radius;
    model_.reset();
    has_failed_ = false;
    merit_.forget_slopes();
    errors_.zeros(centre.constraints().size());
  }

  void take_up(Context& context) override {
    const Point& other = context.incumbent();
    if (other.number() == centre_.number()) return;
    if (!model_ || !can_be_modelled(other)) return begin_at(other, radius_);
    if (!(merit_.decrease(centre_, other) > 0)) return;
    const double distance = model_->length_of(step_to(other));
    if (RoundRules::is_within_reach(distance, radius_) && space_.joins(centre_.x(), other.x()))
      return add(*model_, other, true);
    begin_at(other, std::max(radius_, std::min(RoundRules::radius_per_distance * distance, first_step(context))));
  }

  std::optional<double> step_size(const Context& /*context*/) const override { return longest_step(); }
  double longest_step() const { return model_ ? radius_ * model_->longest_axis() : radius_; }

  Stop advance(Context& context) override {
    const Stop stop = model_ ? iterate_once(context, *model_) : build_model(context);
    if (stop.empty()) return {};
    model_.reset();
    return stop == "min_step" && !context.incumbent().feasible() ? "infeasible" : stop;
  }

  /// Evaluates a point along each axis, and fills the last round with second ones. If all fail, the next try is
  /// nearer.
  Stop build_model(Context& context) {
    const std::size_t n = space_.dimension();
    if (n == 0 || !can_be_modelled(centre_)) return "no_model";
    if (radius_ < context.number("min_step")) return "min_step";
    std::vector<Vector> batch(points_around_centre(n, context.slots()));
    for (std::size_t k = 0; k < batch.size(); ++k)
      batch[k] = space_.pair_along(context, centre_.x(), k % n, radius_)[k / n];
    std::vector<Point> around = context.evaluate_batch(std::move(batch));
    std::erase_if(around, [&](const Point& point) { return !can_be_modelled(point) || step_to(point).is_zero(); });
    if (around.empty()) {
      radius_ /= 10;
      return {};
    }
    const std::size_t capacity = std::min(3 * (n + 1) * (n + 2) / 5, 4 * n) + 4;
    RegressionModel& model = model_.emplace(space_.place_of(centre_.x()), outputs_of(centre_), capacity);
    for (const Point& point : around) add(model, point, false);
    if (!fit(context, model)) begin_at(centre_, radius_ / 10);
    return {};
  }

  /// Returns false if the numbers overflow.
  bool fit(const Context& context, RegressionModel& model) {
    if (!model.fit(radius_, noise_of(context))) return false;
    const arma::vec outputs = outputs_of(centre_);
    const arma::mat& axes = model.axes();
    functions_.resize(outputs.n_elem);
    for (std::size_t j = 0; j < outputs.n_elem; ++j) {
      const FittedQuadratic& fitted = model.quadratics()[j];
      functions_[j] = {axes.t() * fitted.gradient, axes.t() * fitted.hessian * axes, outputs[j]};
    }
    merit_.weigh_constraints(functions_, centre_, first_step(context));
    return true;
  }

  Stop iterate_once(Context& context, RegressionModel& model) {
    if (!fit(context, model)) {
      begin_at(centre_, std::fmin(longest_step(), first_step(context)) / 2);
      return {};
    }
    const RoundRules rules(space_.dimension(), context.slots());
    std::vector<arma::vec> steps = trial_steps(model, rules.trials());
    const double scale = rules.scale(arma::norm(steps.front()), radius_);
    const arma::vec anchor = steps.front() * RoundRules::anchor_share(has_failed_);
    while (steps.size() < rules.points())
      steps.push_back(sample_around(context, model, anchor, RoundRules::sample_distance(scale)));

    const std::vector<Trial> round = evaluate_steps(context, model, steps);
    const Trial& best = *std::ranges::max_element(std::span(round).first(rules.trials()), {}, &Trial::decrease);
    has_failed_ = !(round.front().decrease > 0);
    const bool is_noise = has_failed_ && is_within_noise(context, spread_of_objective(round));
    learn_errors(round.front());
    radius_ = rules.next_radius(scale, arma::norm(best.z), best.decrease,
                                decrease_between(outputs_of(centre_), predicted_at(best.z)));
    if (!round.front().point) radius_ = std::max(radius_, HiddenWalls::share_after_failure * scale);
    const Trial& leader = *std::ranges::max_element(round, {}, &Trial::decrease);
    for (const Trial& trial : round) {
      if (trial.point) add(model, trial.point, &trial == &leader && leader.decrease > 0);
    }
    radius_ = model.adapt_metric_along(model.axes() * best.z, radius_, rules.metric_rate());
    if (is_noise) return "noise";
    return longest_step() < context.number("min_step") ? "min_step" : "";
  }

  /// Only the first step adapts the penalty. Where a longer step would be the same, one goes right up to the
  /// constraints.
  std::vector<arma::vec> trial_steps(const RegressionModel& model, std::size_t count) {
    const SqpSubproblem subproblem{functions_, walls_in_metric(model), radius_, errors_};
    std::vector<arma::vec> steps(count, subproblem.solve(merit_.function()));
    const double length = arma::norm(steps.front());
    for (std::size_t k = 1; k < count && length > 0; ++k) {
      const double factor = RoundRules::step_factors[k];
      const bool drops_margins = factor > 1 && RoundRules::is_interior(length, radius_);
      SqpSubproblem other = subproblem;
      other.radius = drops_margins ? radius_ : factor * length;
      if (drops_margins) other.errors.zeros();
      PenaltyFunction penalty = merit_.function();
      steps[k] = other.solve(penalty);
    }
    return steps;
  }

  HalfSpaces walls_in_metric(const RegressionModel& model) const {
    constexpr double radii_of_longest_trial = 3;
    const HalfSpaces walls = space_.walls(centre_.x(), radii_of_longest_trial * longest_step());
    const arma::mat normals = model.axes().t() * walls.normals;
    const arma::vec lengths = arma::sqrt(arma::sum(arma::square(normals))).t();
    return {arma::normalise(normals), walls.values / lengths};
  }

  /// Of the two sides of the next direction, a sample takes the one that the models prefer. A variable that would
  /// leave its bounds moves the other way.
  arma::vec sample_around(Context& context, const RegressionModel& model, const arma::vec& anchor, double distance) {
    arma::vec z = distance * directions_.next(anchor.n_elem, context.random());
    if (decrease_between(predicted_at(anchor + z), predicted_at(anchor - z)) > 0) z = -z;
    const StepRegion box = space_.region(centre_.x(), radius_);
    const arma::vec end = model.axes() * (anchor + z);
    arma::vec offset = model.axes() * z;
    offset(arma::find(end < box.lower || end > box.upper)) *= -1;
    return anchor + model.in_metric(offset);
  }

  std::vector<Trial> evaluate_steps(Context& context, const RegressionModel& model,
                                    const std::vector<arma::vec>& steps) {
    std::vector<Vector> batch;
    batch.reserve(steps.size());
    for (const arma::vec& z : steps) batch.push_back(space_.moved(centre_.x(), model.axes() * z));
    const std::vector<Point> points = context.evaluate_batch(batch);
    const arma::vec spreads = model.spreads();
    std::vector<Trial> round;
    round.reserve(points.size());
    for (std::size_t k = 0; k < points.size(); ++k) {
      const Point& point = points[k];
      const arma::vec z = can_be_modelled(point) ? model.in_metric(step_to(point)) : steps[k];
      const bool serves = can_be_modelled(point) && !is_beyond_cliff(centre_, point, predicted_at(z), spreads);
      round.push_back(serves ? Trial{z, point, merit_.decrease(centre_, point)} : Trial{z});
      space_.add_call(serves ? point.x() : batch[k], !serves);
    }
    return round;
  }

  void learn_errors(const Trial& trial) {
    if (trial.point && !trial.z.is_zero())
      errors_ = errors_after(errors_, trial.point, predicted_at(trial.z), arma::norm(trial.z));
  }

  double spread_of_objective(const std::vector<Trial>& round) const {
    Vector values{centre_.value()};
    for (const Trial& trial : round) {
      if (trial.point) values.push_back(trial.point.value());
    }
    return arma::range(arma::vec(values));
  }

  arma::vec predicted_at(const arma::vec& z) const { return values_at(functions_, z); }
  double decrease_between(const arma::vec& before, const arma::vec& after) {
    return merit_.function().decrease(before, after);
  }
  arma::vec step_to(const Point& point) const { return space_.step_between(centre_.x(), point.x()); }

  void add(RegressionModel& model, const Point& point, bool is_new_centre) {
    model.add(space_.place_of(point.x()), outputs_of(point), is_new_centre);
    if (is_new_centre) centre_ = point;
  }

  ModelSpace space_;
  Point centre_;  ///< It has the least penalty function, so it may be infeasible when the incumbent is not.
  std::optional<RegressionModel> model_;
  std::vector<FittedQuadratic> functions_;  ///< These are the model's outputs as functions of z.
  SqpMerit merit_;
  OrthogonalDirections directions_;
  arma::vec errors_;
  double radius_ = 0;
  bool has_failed_ = false;  ///< The first trial step of the last round has brought no decrease.
};

}  // namespace

std::unique_ptr<Step> make_batch_sqp() { return std::make_unique<BatchSqp>(); }

}  // namespace sonde
