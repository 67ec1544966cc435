// A trust-region method whose iteration is one round. Some slots try the steps of several radii. The others sample
// around the point that the model expects to be the next centre, so that the next model has fresh points there.
//
// The constants were chosen by trial.

#include "algorithms/models/batch_trust_region.hpp"

#include <sonde/toolkit/solver.hpp>

#include "algorithms/models/quadratic_step.hpp"
#include "algorithms/models/regression_model.hpp"
#include "algorithms/shared/noise_spacing.hpp"
#include "algorithms/shared/orthogonal_directions.hpp"

namespace sonde {
namespace {

class BatchTrustRegion final : public Solver {
  /// These thresholds on the ratio of the actual to the predicted decrease are Powell's.
  static constexpr double poor_ratio = 0.1;
  static constexpr double good_ratio = 0.7;

  /// The trial steps have these multiples of the first one's length.
  static constexpr std::array<double, 6> step_factors{1, 0.35, 2.2, 0.1, 5, 0.6};

  void start(Context& context, double step) override {
    const std::size_t n = context.dimension();
    // The model keeps a fifth more points than a quadratic has coefficients, as long as that is cheap.
    const std::size_t capacity = std::min(3 * (n + 1) * (n + 2) / 5, 8 * n) + 4;
    unit_.set_size(n);
    for (std::size_t i = 0; i < n; ++i) unit_[i] = stride(context, i, step) / step;
    lower_ = arma::vec(context.variables().lower()) / unit_;
    upper_ = arma::vec(context.variables().upper()) / unit_;
    model_ = RegressionModel(place_of(context.incumbent()), merit(context.incumbent()), capacity);
    radius_ = step;
    has_failed_ = false;
    surround_centre(context, 2 * n);
  }

  /// The model keeps its curvature, but needs new points around an incumbent that lies far away.
  void take_up(Context& context) override {
    constexpr double most_radii = 4;
    constexpr double radius_per_distance = 0.3;
    const arma::vec place = place_of(context.incumbent());
    const arma::vec step = place - model_.centre();
    const double distance = model_.length_of(step);
    model_.add(place, merit(context.incumbent()));
    if (distance <= most_radii * radius_) return;
    radius_ = std::max(radius_, distance * std::min(radius_per_distance, first_step(context) / arma::norm(step)));
    const std::size_t n = context.dimension();
    const std::size_t rounds = (n - 1) / context.slots() + 1;
    surround_centre(context, std::min(2 * n, rounds * context.slots()));
  }

  std::optional<double> step_size(const Context& /*context*/) const override { return longest_step(); }
  double longest_step() const { return radius_ * std::sqrt(arma::sum(arma::square(model_.axes())).max()); }

  Stop advance(Context& context) override {
    constexpr double sample_share = 0.4;          // The samples lie this share of the step's length from their anchor.
    constexpr double anchor_after_failure = 0.3;  // The anchor is the step's end, or this share of it after a failure.
    constexpr double metric_rate = 0.3;
    if (!model_.fit(radius_, noise_of(context))) return rebuild_model(context);
    const std::size_t n = context.dimension();
    const std::size_t slots = context.slots();
    // A round renews only this share of the gradient, so the radius and the metric must not change any faster.
    const double renewal = std::min(1.0, real(slots) / real(n + 1));

    std::vector<arma::vec> steps = trial_steps(std::clamp<std::size_t>(2 * slots / 5, 1, step_factors.size()));
    const std::size_t trials = steps.size();
    const double length = std::max(std::min(model_.length_of(steps.front()), radius_), radius_ / std::pow(5, renewal));
    const arma::vec anchor = steps.front() * (has_failed_ ? anchor_after_failure : 1);
    steps.resize(std::min(slots, trials + n * (n + 3) / 2));
    for (arma::vec& sample : std::span(steps).subspan(trials))
      sample = sample_around(context, anchor, sample_share * length);

    const double before = model_.centre_value();
    const arma::vec values = evaluate_steps(context, steps);
    const std::size_t best = values.head(trials).index_min();
    has_failed_ = !(values.front() < before);
    radius_ = std::max(length / std::pow(2, renewal), radius_earned_by(steps[best], before - values[best]));
    adapt_metric(steps[best], metric_rate * renewal);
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

  double radius_earned_by(const arma::vec& step, double decrease) const {
    constexpr double poor_share = 0.7;
    if (!(decrease > 0)) return 0;
    const double promised = -model_.quadratic().at(step);
    if (decrease > good_ratio * promised) return 2 * model_.length_of(step);
    return (decrease > poor_ratio * promised ? 1 : poor_share) * model_.length_of(step);
  }

  /// The trust region keeps its reach along the last step.
  void adapt_metric(const arma::vec& step, double rate) {
    const double length = model_.length_of(step);
    model_.adapt_metric(radius_, rate);
    if (std::isnormal(length)) radius_ *= model_.length_of(step) / length;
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
    const bool is_interior = length < 0.9 * radius_;
    for (std::size_t k = 1; k < count; ++k) {
      // Beyond the model's minimum only a straight line leads further.
      const bool extrapolates = step_factors[k] > 1 && is_interior;
      steps[k] = extrapolates ? within_bounds(step_factors[k] * steps.front()) : step_within(step_factors[k] * length);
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
      if (points[k].number() > 0) model_.add(place_of(points[k]), std::isfinite(values[k]) ? values[k] : worst);
    }
    return values;
  }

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
