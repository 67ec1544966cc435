// A trust-region method on 2n + 1 interpolation points, after NEWUOA and BOBYQA (Powell 2006, 2009). The radius follows
// the model's success; the resolution bounds it below, and falls only when a well-poised model finds nothing more. The
// model keeps the coordinates that it asked for, so that rounding cannot spoil its geometry.

#include <algorithm>

#include "algorithms/models/interpolation_model.hpp"
#include "algorithms/shared/memory.hpp"
#include "algorithms/shared/solver.hpp"

namespace sonde {
namespace {

class TrustRegion final : public Solver {
  void start(Context& context, double step) override {
    const std::size_t n = context.dimension();
    require_memory(40 * square(real(n)), "the model of trust_region");
    origin_ = arma::vec(context.incumbent().x());
    unit_.set_size(n);
    for (std::size_t i = 0; i < n; ++i) unit_[i] = stride(context, i, step) / step;
    lower_ = (arma::vec(context.variables().lower()) - origin_) / unit_;
    upper_ = (arma::vec(context.variables().upper()) - origin_) / unit_;
    radius_ = resolution_ = step;
    accurate_steps_ = poor_gradients_ = 0;
    build_model(context);
  }

  /// The centre, and two points along each axis.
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
    if (distance > 10 * radius_ || !model_.is_sound() || !admit(step, usable_value(context.incumbent()))) {
      start(context, std::max(radius_, std::min(distance, first_step(context))));
    }
  }

  Stop advance(Context& context) override {
    if (model_.is_sound()) model_.refresh_if_due(radius_);
    if (!model_.is_sound()) {
      if (radius_ < context.number("min_step")) return "min_step";
      start(context, radius_ / 2);
      return {};
    }

    const QuadraticStep step = minimize_within(model_.quadratic(), region(radius_), tolerance());
    const double length = std::min(radius_, arma::norm(step.s));
    const bool is_short = length < resolution_ / 2 || !(step.decrease > 0);
    const double ratio = is_short ? -1 : try_step(context, step, length);
    if (is_short) set_radius(radius_ / 10);
    if (ratio > 0.1 || !model_.is_sound()) return {};

    const bool is_trusted =
        is_short && accurate_steps_ >= 3 && recent_error_ <= step.least_curvature * square(resolution_) / 8;
    if (!is_trusted && improve_geometry(context)) return {};
    if (ratio > 0 || radius_ > resolution_ || length > resolution_ * (1 + 1e-9)) return {};
    if (resolution_ < context.number("min_step")) return "min_step";
    radius_ = resolution_ / 2;
    resolution_ /= 10;
    accurate_steps_ = 0;
    return {};
  }

  /// Returns the actual decrease over the predicted one.
  double try_step(Context& context, const QuadraticStep& step, double length) {
    const double value = value_after(context, step.s);
    double ratio = (model_.values()[model_.centre_index()] - value) / step.decrease;
    if (ratio <= 0.1) {
      set_radius(std::min(radius_ / 2, length));
    } else {
      set_radius(std::max(radius_ / 2, ratio <= 0.7 ? length : 2 * length));
    }
    if (!admit(step.s, value)) {
      set_radius(length / 2);
      ratio = -1;
    }
    if (model_.is_sound()) forget_stale_curvature(ratio);
    return ratio;
  }

  /// The point replaces one that is far away, and whose loss leaves the set well poised.
  bool admit(const arma::vec& step, double value) {
    const InterpolationModel::Candidate candidate = model_.candidate(step);
    const bool improves = value < model_.values()[model_.centre_index()];
    const double near = square(std::max(radius_ / 10, resolution_));
    const arma::vec farness =
        arma::clamp(model_.squared_distances(improves ? step : arma::zeros(step.n_elem)) / near, 1, infinity);
    arma::vec scores = arma::square(farness) % farness % candidate.denominators;
    if (!improves) scores[model_.centre_index()] = 0;
    if (!scores.is_finite() || scores.max() < 1e-12) return false;
    model_.replace(scores.index_max(), candidate, value);
    return true;
  }

  /// Replaces the farthest point by one near the centre where its Lagrange function is large. False if all are near.
  bool improve_geometry(Context& context) {
    const arma::vec distances = arma::sqrt(model_.squared_distances(arma::zeros(origin_.n_elem)));
    const std::size_t far = distances.index_max();
    if (distances[far] <= 2 * radius_) return false;
    const StepRegion near = region(std::max(std::min(distances[far] / 10, radius_ / 2), resolution_));
    const Quadratic lagrange = model_.lagrange_function(far);
    const Quadratic opposite{-lagrange.gradient,
                             [&](const arma::vec& v) -> arma::vec { return -lagrange.hessian_times(v); }};
    const arma::vec towards = model_.step_to(far) * (near.radius / distances[far]);
    const std::array<arma::vec, 4> steps{minimize_within(lagrange, near, 0.1).s, minimize_within(opposite, near, 0.1).s,
                                         towards, arma::min(arma::max(-towards, near.lower), near.upper)};
    const auto candidate =
        model_.candidate(std::ranges::max(steps, {}, [&](const arma::vec& s) { return std::abs(lagrange.at(s)); }));
    if (candidate.denominators[far] > 0) {
      model_.replace(far, candidate, value_after(context, candidate.step));
    } else {
      start(context, std::max(radius_ / 2, context.number("min_step") / 2));
    }
    return true;
  }

  /// Curvature that was learnt far away can swamp the model for long (Powell 2006, section 8).
  void forget_stale_curvature(double ratio) {
    const bool is_poor =
        ratio <= 0.1 && arma::norm(model_.quadratic().gradient) > 3 * arma::norm(model_.memoryless_gradient());
    poor_gradients_ = is_poor ? poor_gradients_ + 1 : 0;
    if (poor_gradients_ < 3) return;
    model_.forget();
    poor_gradients_ = 0;
  }

  /// Evaluates, and notes how well the model foresaw the value.
  double value_after(Context& context, const arma::vec& step) {
    const arma::vec x = origin_ + unit_ % (model_.centre() + step);
    const double value = usable_value(context.evaluate({x.begin(), x.end()}));
    errors_[accurate_steps_ % errors_.size()] =
        std::abs(value - model_.values()[model_.centre_index()] - model_.quadratic().at(step));
    accurate_steps_ = arma::norm(step) <= resolution_ * (1 + 1e-9) ? accurate_steps_ + 1 : 0;
    recent_error_ = std::ranges::max(errors_);
    return value;
  }

  /// One huge value would be all that the model remembers.
  double usable_value(const Point& point) const {
    const double value = merit(point) / value_unit_;
    const arma::vec& known = model_.values();
    if (std::isinf(value)) return value > 0 ? stand_in_for_failure(known) : std::numeric_limits<double>::lowest();
    return known.max() > known.min() ? std::min(value, known.max() + 100 * (known.max() - known.min())) : value;
  }

  static double stand_in_for_failure(const arma::vec& known) {
    return known.max() > known.min() ? known.max() : known.max() + 1e-3;
  }

  StepRegion region(double radius) const {
    return {radius, arma::clamp(lower_ - model_.centre(), -infinity, 0),
            arma::clamp(upper_ - model_.centre(), 0, infinity)};
  }

  /// In few variables an exact step costs next to nothing.
  double tolerance() const { return origin_.n_elem <= 30 ? 1e-6 : 1e-2; }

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
  std::array<double, 3> errors_{};
  double recent_error_ = 0;
  std::size_t accurate_steps_ = 0;  ///< Evaluations in a row within the resolution.
  std::size_t poor_gradients_ = 0;
};

const Registration trust_region_step{StepType{
    .name = "trust_region",
    .kind = StepKind::solver,
    .about = "Minimizes, within a radius and the bounds, a quadratic that interpolates 2n + 1 points and changes as "
             "little as it can.",
    .example = "trust_region: {initial_step: 1}",
    .parameters = solver_parameters("2", {}),
    .cost = [](double n) { return 2e-8 * n * n; },
    .make = stateful<TrustRegion>,
}};

}  // namespace
}  // namespace sonde
