// A trust-region method whose iteration is one round, by the RoundRules. The constants were chosen by trial.

#include "algorithms/models/batch_trust_region.hpp"

#include <sonde/toolkit/solver.hpp>

#include "algorithms/models/quadratic_step.hpp"
#include "algorithms/models/regression_model.hpp"
#include "algorithms/models/round_rules.hpp"
#include "algorithms/shared/noise_spacing.hpp"
#include "algorithms/shared/orthogonal_directions.hpp"

namespace sonde {
namespace {

class BatchTrustRegion final : public Solver {
  void start(Context& context, double step) override {
    const std::size_t n = context.dimension();
    // The model keeps a fifth more points than a quadratic has coefficients, as long as that is cheap.
    const std::size_t capacity = std::min(3 * (n + 1) * (n + 2) / 5, 8 * n) + 4;
    unit_.set_size(n);
    for (std::size_t i = 0; i < n; ++i) unit_[i] = stride(context, i, step) / step;
    lower_ = arma::vec(context.variables().lower()) / unit_;
    upper_ = arma::vec(context.variables().upper()) / unit_;
    model_ = RegressionModel(place_of(context.incumbent()), {merit(context.incumbent())}, capacity);
    radius_ = step;
    has_failed_ = false;
    surround_centre(context, 2 * n);
  }

  /// The model keeps its curvature, but needs new points around an incumbent that lies far away.
  void take_up(Context& context) override {
    const arma::vec place = place_of(context.incumbent());
    const arma::vec step = place - model_.centre();
    const double distance = model_.length_of(step);
    add(place, merit(context.incumbent()));
    if (RoundRules::is_within_reach(distance, radius_)) return;
    radius_ =
        std::max(radius_, distance * std::min(RoundRules::radius_per_distance, first_step(context) / arma::norm(step)));
    surround_centre(context, points_around_centre(context.dimension(), context.slots()));
  }

  std::optional<double> step_size(const Context& /*context*/) const override { return longest_step(); }
  double longest_step() const { return radius_ * model_.longest_axis(); }

  Stop advance(Context& context) override {
    if (!model_.fit(radius_, noise_of(context))) return rebuild_model(context);
    const RoundRules rules(context.dimension(), context.slots());
    std::vector<arma::vec> steps = trial_steps(rules.trials());
    const double scale = rules.scale(model_.length_of(steps.front()), radius_);
    const arma::vec anchor = steps.front() * RoundRules::anchor_share(has_failed_);
    while (steps.size() < rules.points())
      steps.push_back(sample_around(context, anchor, RoundRules::sample_distance(scale)));

    const double before = model_.centre_value();
    const arma::vec values = evaluate_steps(context, steps);
    const std::size_t best = values.head(rules.trials()).index_min();
    has_failed_ = !(values.front() < before);
    radius_ = rules.next_radius(scale, model_.length_of(steps[best]), before - values[best],
                                -model_.quadratic().at(steps[best]));
    radius_ = model_.adapt_metric_along(steps[best], radius_, rules.metric_rate());
    if (has_failed_ && is_within_noise(context, values.max() - model_.centre_value())) return "noise";
    return longest_step() < context.number("min_step") ? "min_step" : "";
  }

  /// Replaces a model whose numbers have overflowed by a new one of half the radius.
  Stop rebuild_model(Context& context) {
    const double step = std::fmin(longest_step(), first_step(context)) / 2;
    if (step < context.number("min_step")) return "min_step";
    start(context, step);
    return {};
  }

  /// Evaluates a point along each axis of the metric, and the rest of the count on their other sides.
  void surround_centre(Context& context, std::size_t count) {
    const std::size_t n = context.dimension();
    std::vector<arma::vec> steps(2 * n);
    for (std::size_t i = 0; i < n; ++i) {
      steps[i] = within_bounds(radius_ * model_.axes().col(i));
      steps[n + i] = within_bounds(-radius_ * model_.axes().col(i));
      if (arma::norm(steps[i]) < arma::norm(steps[n + i])) std::swap(steps[i], steps[n + i]);
      const bool is_cramped = arma::norm(steps[n + i]) < arma::norm(steps[i]) / 4;
      if (is_cramped) steps[n + i] = steps[i] / 2;
    }
    steps.resize(count);
    evaluate_steps(context, steps);
  }

  std::vector<arma::vec> trial_steps(std::size_t count) const {
    std::vector<arma::vec> steps(count, step_within(radius_));
    const double length = model_.length_of(steps.front());
    for (std::size_t k = 1; k < count; ++k) {
      // Beyond the model's minimum only a straight line leads further.
      const double factor = RoundRules::step_factors[k];
      const bool extrapolates = factor > 1 && RoundRules::is_interior(length, radius_);
      steps[k] = extrapolates ? within_bounds(factor * steps.front()) : step_within(factor * length);
    }
    return steps;
  }

  /// Minimizes the model in the metric's ball. The bounds are no box in that metric, so a step that breaks them gives
  /// way to one of the same Euclidean length.
  arma::vec step_within(double radius) const {
    constexpr double tolerance = 1e-6;
    const FittedQuadratic& model = model_.quadratic();
    const arma::mat& axes = model_.axes();
    if (!(radius > 0)) return arma::zeros(unit_.n_elem);
    const arma::vec unbounded(unit_.n_elem, arma::fill::value(infinity));
    const Quadratic in_metric{axes.t() * model.gradient,
                              [&](const arma::vec& z) -> arma::vec { return axes.t() * (model.hessian * (axes * z)); }};
    arma::vec step = axes * minimize_within(in_metric, {radius, -unbounded, unbounded}, tolerance).s;
    const StepRegion region{arma::norm(step), arma::clamp(lower_ - model_.centre(), -infinity, 0),
                            arma::clamp(upper_ - model_.centre(), 0, infinity)};
    if (arma::all(step >= region.lower) && arma::all(step <= region.upper)) return step;
    const Quadratic plain{model.gradient, [&](const arma::vec& s) -> arma::vec { return model.hessian * s; }};
    return minimize_within(plain, region, tolerance).s;
  }

  /// Of the two sides of the next direction, a sample takes the one that the model prefers.
  arma::vec sample_around(Context& context, const arma::vec& anchor, double length) {
    arma::vec offset = length * model_.axes() * directions_.next(unit_.n_elem, context.random());
    if (arma::dot(offset, model_.quadratic().gradient_at(anchor)) > 0) offset = -offset;
    // A variable that would leave its bounds moves the other way.
    const arma::vec end = model_.centre() + anchor + offset;
    offset(arma::find(end < lower_ || end > upper_)) *= -1;
    return within_bounds(anchor + offset);
  }

  /// Evaluates the steps as one batch, and gives their points to the model. A failure counts there as the worst value
  /// of the batch, so that the model avoids it.
  arma::vec evaluate_steps(Context& context, const std::vector<arma::vec>& steps) {
    std::vector<Vector> batch;
    batch.reserve(steps.size());
    for (const arma::vec& step : steps) batch.push_back(arma::conv_to<Vector>::from(unit_ % (model_.centre() + step)));
    const std::vector<Point> points = context.evaluate_batch(std::move(batch));
    arma::vec values(points.size());
    double worst = model_.centre_value();
    for (std::size_t k = 0; k < points.size(); ++k) {
      values[k] = merit(points[k]);
      if (std::isfinite(values[k])) worst = std::max(worst, values[k]);
    }
    for (std::size_t k = 0; k < points.size(); ++k) {
      if (points[k].number() > 0) add(place_of(points[k]), std::isfinite(values[k]) ? values[k] : worst);
    }
    return values;
  }

  void add(const arma::vec& place, double value) { model_.add(place, {value}, value < model_.centre_value()); }

  arma::vec place_of(const Point& point) const { return arma::vec(point.x()) / unit_; }

  arma::vec within_bounds(const arma::vec& step) const {
    return arma::min(arma::max(step, lower_ - model_.centre()), upper_ - model_.centre());
  }

  // The model's coordinates are x / unit.
  arma::vec unit_;
  arma::vec lower_;
  arma::vec upper_;
  RegressionModel model_;
  double radius_ = 0;
  OrthogonalDirections directions_;
  bool has_failed_ = false;  ///< The first trial step of the last round has brought no decrease.
};

}  // namespace

std::unique_ptr<Step> make_batch_trust_region() { return std::make_unique<BatchTrustRegion>(); }

}  // namespace sonde
