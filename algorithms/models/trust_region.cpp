// A trust-region method on 2n + 1 interpolation points, after NEWUOA and BOBYQA (Powell 2006, 2009). The radius Δ
// follows the model's success. The resolution ρ bounds it below, and falls only when a well-poised model finds nothing
// more. The model keeps the coordinates that it asked for, so that rounding cannot spoil its geometry.
//
// The factors that change Δ and ρ follow Powell's. Where a constant is named without a source, it was chosen by trial.

#include <algorithm>
#include <cassert>

#include <sonde/toolkit/solver.hpp>

#include "algorithms/models/batch_trust_region.hpp"
#include "algorithms/models/interpolation_model.hpp"
#include "algorithms/shared/memory.hpp"
#include "algorithms/shared/noise_spacing.hpp"
#include "algorithms/shared/step_forms.hpp"

namespace sonde {
namespace {

class TrustRegion final : public Solver {
  /// These thresholds on the ratio of the actual to the predicted decrease are Powell's.
  static constexpr double poor_ratio = 0.1;
  static constexpr double good_ratio = 0.7;

  /// A trust-region step brings no decrease, one of at most `poor_ratio` times the prediction, or a greater one.
  enum class Decrease { none, poor, sufficient };

  struct FarthestPoint {
    std::size_t index;
    double distance;
  };

  void start(Context& context, double step) override {
    const std::size_t n = context.dimension();
    constexpr double square_matrices = 40;  // The system has (3n + 2)² entries, and its inversion needs copies.
    require_memory(square_matrices * square(real(n)), "the model of trust_region");
    origin_ = arma::vec(context.incumbent().x());
    unit_.set_size(n);
    for (std::size_t i = 0; i < n; ++i) unit_[i] = stride(context, i, step) / step;
    lower_ = (arma::vec(context.variables().lower()) - origin_) / unit_;
    upper_ = (arma::vec(context.variables().upper()) - origin_) / unit_;
    radius_ = resolution_ = step;
    steps_within_resolution_ = poor_gradients_ = 0;
    build_model(context);
  }

  /// Interpolates the incumbent and two points along each axis.
  void build_model(Context& context) {
    const std::size_t n = context.dimension();
    arma::mat points(n, 2 * n + 1);
    std::vector<Vector> batch;
    for (std::size_t i = 0; i < n; ++i) {
      for (const double offset : offset_pair(context.variables(), context.incumbent().x(), i, radius_ * unit_[i])) {
        batch.emplace_back(context.incumbent().x())[i] += offset;
        points(i, batch.size()) = offset / unit_[i];
      }
    }
    arma::vec values(points.n_cols, arma::fill::value(merit(context.incumbent())));
    std::ranges::transform(context.evaluate_batch(std::move(batch)), values.begin() + 1,
                           [this](const Point& point) { return merit(point); });
    const arma::vec finite = values(arma::find_finite(values));
    value_unit_ = std::max(arma::abs(finite).max(), std::numeric_limits<double>::min());
    values /= value_unit_;
    values.replace(infinity, stand_in_for_failure(finite / value_unit_));
    model_ = InterpolationModel(points, std::move(values));
  }

  void take_up(Context& context) override {
    const arma::vec step = (arma::vec(context.incumbent().x()) - origin_) / unit_ - model_.centre();
    const double distance = arma::norm(step);
    constexpr double most_radii = 10;  // The model says nothing useful about a point that is farther away.
    const bool is_out_of_reach = distance > most_radii * radius_;
    const bool is_included =
        !is_out_of_reach && model_.is_sound() && include_point(step, usable_value(context.incumbent()));
    if (!is_included) start(context, std::max(radius_, std::min(distance, first_step(context))));
  }

  std::optional<double> step_size(const Context& /*context*/) const override { return radius_; }

  Stop advance(Context& context) override {
    assert(resolution_ >= 0 && radius_ >= resolution_);
    if (model_.is_sound()) model_.refresh_if_due(radius_);
    if (!model_.is_sound()) return rebuild_model(context);

    const QuadraticStep step = minimize_within(model_.quadratic(), region(radius_), step_tolerance());
    const double length = std::min(radius_, arma::norm(step.s));
    const bool is_short = length < resolution_ / 2 || !(step.decrease > 0);
    Decrease decrease = Decrease::none;
    if (is_short) {
      set_radius(radius_ / 10);  // The step is not worth an evaluation.
    } else {
      decrease = try_step(context, step, length);
    }
    const bool is_successful = decrease == Decrease::sufficient;
    const bool awaits_rebuild = !model_.is_sound();
    if (is_successful || awaits_rebuild) return {};

    // The step fell short. Either the points are badly placed, or nothing is left to gain at this resolution.
    const FarthestPoint farthest = farthest_point();
    const bool points_are_near = farthest.distance <= 2 * radius_;
    const bool model_is_accurate = is_short && has_small_errors(step.least_curvature);
    const bool is_at_resolution = is_within_resolution(length) && radius_ <= resolution_;
    const bool improves_geometry = !points_are_near && !model_is_accurate;
    const bool reduces_resolution = !improves_geometry && decrease == Decrease::none && is_at_resolution;

    if (improves_geometry) improve_geometry(context, farthest);
    return reduces_resolution ? reduce_resolution(context) : Stop();
  }

  /// Replaces a degenerate model by a new one of half the radius.
  Stop rebuild_model(Context& context) {
    if (radius_ < context.number("min_step")) return "min_step";
    start(context, radius_ / 2);
    return {};
  }

  Stop reduce_resolution(const Context& context) {
    if (resolution_ < context.number("min_step")) return "min_step";
    if (is_within_noise(context, value_unit_ * arma::range(model_.values()))) return "noise";
    radius_ = resolution_ / 2;
    resolution_ /= 10;
    steps_within_resolution_ = 0;
    return {};
  }

  /// Evaluates the step, and updates the radius and the model. A point that the model cannot take counts as a failure.
  Decrease try_step(Context& context, const QuadraticStep& step, double length) {
    const double value = evaluate_step(context, step.s);
    const double ratio = (model_.values()[model_.centre_index()] - value) / step.decrease;
    const bool is_poor = ratio <= poor_ratio;
    if (is_poor) {
      set_radius(std::min(radius_ / 2, length));
    } else {
      set_radius(std::max(radius_ / 2, ratio <= good_ratio ? length : 2 * length));
    }
    const bool is_included = include_point(step.s, value);
    if (!is_included) set_radius(length / 2);
    if (model_.is_sound()) forget_stale_curvature(is_poor || !is_included);

    const bool has_decreased = is_included && ratio > 0;
    if (!has_decreased) return Decrease::none;
    return is_poor ? Decrease::poor : Decrease::sufficient;
  }

  /// Tells whether the latest errors of the model are below what its curvature adds over half the resolution. If they
  /// are, better geometry would not lengthen a short step (Powell 2006).
  bool has_small_errors(double curvature) const {
    return steps_within_resolution_ >= errors_.size() &&
           std::ranges::max(errors_) <= curvature * square(resolution_) / 8;
  }

  bool is_within_resolution(double length) const {
    constexpr double rounding = 1e-9;
    return length <= resolution_ * (1 + rounding);
  }

  /// Puts a point in the place of one that is far away and whose loss leaves the set well poised. Returns false if
  /// every exchange would make the set degenerate.
  bool include_point(const arma::vec& step, double value) {
    constexpr double least_score = 1e-12;
    const InterpolationModel::Candidate candidate = model_.candidate(step);
    const bool improves = value < model_.values()[model_.centre_index()];
    // Each denominator is weighted by the sixth power of its point's distance from the best one, as in NEWUOA.
    const double near = square(std::max(radius_ / 10, resolution_));
    const arma::vec squared_distances =
        arma::clamp(model_.squared_distances(improves ? step : arma::zeros(step.n_elem)) / near, 1, infinity);
    arma::vec scores = arma::square(squared_distances) % squared_distances % candidate.denominators;
    if (!improves) scores[model_.centre_index()] = 0;
    if (!scores.is_finite() || scores.max() < least_score) return false;
    model_.replace(scores.index_max(), candidate, value);
    return true;
  }

  FarthestPoint farthest_point() const {
    const arma::vec distances = arma::sqrt(model_.squared_distances(arma::zeros(origin_.n_elem)));
    const std::size_t index = distances.index_max();
    return {index, distances[index]};
  }

  /// Replaces the farthest point by one near the centre where its Lagrange function is large.
  void improve_geometry(Context& context, const FarthestPoint& farthest) {
    const std::size_t far = farthest.index;
    const StepRegion near = region(std::max(std::min(farthest.distance / 10, radius_ / 2), resolution_));
    const Quadratic lagrange = model_.lagrange_function(far);
    const std::array<arma::vec, 2> extremes = extremes_within(lagrange, near);
    const arma::vec towards = model_.step_to(far) * (near.radius / farthest.distance);
    const std::array<arma::vec, 4> steps{extremes[0], extremes[1], towards,
                                         arma::min(arma::max(-towards, near.lower), near.upper)};
    const auto candidate =
        model_.candidate(std::ranges::max(steps, {}, [&](const arma::vec& s) { return std::abs(lagrange.at(s)); }));
    const bool stays_poised = candidate.denominators[far] > 0;
    if (stays_poised) {
      model_.replace(far, candidate, evaluate_step(context, candidate.step));
    } else {
      start(context, std::max(radius_ / 2, context.number("min_step") / 2));
    }
  }

  /// Returns to the interpolant of least curvature, once several steps in a row have failed with a gradient much longer
  /// than that interpolant's. Curvature that was learnt far away can swamp the model for long (Powell 2006, section 8).
  void forget_stale_curvature(bool step_failed) {
    constexpr double gradient_excess = 3;
    constexpr std::size_t most_poor_gradients = 3;
    const bool is_poor = step_failed && arma::norm(model_.quadratic().gradient) >
                                            gradient_excess * arma::norm(model_.least_frobenius_gradient());
    poor_gradients_ = is_poor ? poor_gradients_ + 1 : 0;
    if (poor_gradients_ < most_poor_gradients) return;
    model_.forget_curvature();
    poor_gradients_ = 0;
  }

  /// Returns the value at the end of a step from the centre, and records the model's error there.
  double evaluate_step(Context& context, const arma::vec& step) {
    const arma::vec x = origin_ + unit_ % (model_.centre() + step);
    const double value = usable_value(context.evaluate({x.begin(), x.end()}));
    errors_[steps_within_resolution_ % errors_.size()] =
        std::abs(value - model_.values()[model_.centre_index()] - model_.quadratic().at(step));
    steps_within_resolution_ = is_within_resolution(arma::norm(step)) ? steps_within_resolution_ + 1 : 0;
    return value;
  }

  /// Returns a point's value in the model's units, made finite and capped. One huge value would be all that the model
  /// remembers.
  double usable_value(const Point& point) const {
    constexpr double most_ranges = 100;  // The cap lies this many times the known values' range above the worst.
    const double value = merit(point) / value_unit_;
    const arma::vec& known = model_.values();
    if (std::isinf(value)) return value > 0 ? stand_in_for_failure(known) : std::numeric_limits<double>::lowest();
    return known.max() > known.min() ? std::min(value, known.max() + most_ranges * (known.max() - known.min())) : value;
  }

  /// A failure counts as the worst known value. If all are equal it counts as a little more, so that the model avoids
  /// it.
  static double stand_in_for_failure(const arma::vec& known) {
    constexpr double small_rise = 1e-3;
    return known.max() > known.min() ? known.max() : known.max() + small_rise;
  }

  StepRegion region(double radius) const {
    return {radius, arma::clamp(lower_ - model_.centre(), -infinity, 0),
            arma::clamp(upper_ - model_.centre(), 0, infinity)};
  }

  /// The subproblem is solved almost exactly in few variables, where that costs next to nothing.
  double step_tolerance() const {
    constexpr std::size_t few_variables = 30;
    return origin_.n_elem <= few_variables ? 1e-6 : 1e-2;
  }

  /// A radius that is below the resolution, or not much above it, becomes the resolution.
  void set_radius(double radius) { radius_ = radius <= 1.5 * resolution_ ? resolution_ : radius; }

  // The model's coordinates are (x - origin) / unit, and its values are in units of the first ones.
  arma::vec origin_;
  arma::vec unit_;
  arma::vec lower_;
  arma::vec upper_;
  double value_unit_ = 1;
  InterpolationModel model_;
  double radius_ = 0;
  double resolution_ = 0;
  std::array<double, 3> errors_{};  ///< These are the model's errors at the latest evaluations.
  // Both counts are of consecutive steps.
  std::size_t steps_within_resolution_ = 0;
  std::size_t poor_gradients_ = 0;
};

const Registration trust_region_step{StepType{
    .name = "trust_region",
    .kind = StepKind::solver,
    .about = "A trust-region method in the manner of Powell's BOBYQA. Its quadratic model interpolates 2n + 1 points, "
             "and each update changes the Hessian as little as possible. With several slots, each round tries several "
             "radii and samples around the expected step, and the model is fitted to more points by regression.",
    .example = "trust_region: {initial_step: 1}",
    .parameters = solver_parameters("2", {noise_parameter("It finishes once its values differ by little more.")}),
    .cost = [](double n) { return 2e-8 * n * n; },
    .make = stateful<StepWithForms<TrustRegion, make_batch_trust_region>>,
    .parallel_revision = 2,
}};

}  // namespace
}  // namespace sonde
