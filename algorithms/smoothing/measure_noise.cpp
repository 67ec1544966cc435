#include <fmt/format.h>

#include <set>

#include <sonde/step/registration.hpp>
#include <sonde/step/step.hpp>

#include "algorithms/smoothing/noise_estimate.hpp"

namespace sonde {
namespace {

class MeasureNoise final : public Step {
 public:
  Outcome iterate(Context& context) override {
    collect_least_values(context.history());
    if (is_due(context)) measure(context);
    const double level = level_at(std::abs(context.incumbent().value()));
    context.publish_number("noise", level);
    context.publish_number("relative_noise",
                           level > 0 ? std::min(1.0, level / std::abs(context.incumbent().value())) : 0);
    if (level > 0) tell(context, level);
    return context.progress();
  }

 private:
  static constexpr std::size_t rivals = 5;

  /// Noise may show only late, as when the objective falls to the last printed decimals.
  bool is_due(Context& context) const {
    if (!context.incumbent().finite() || context.budget_left() <= 2 * context.count("points")) return false;
    return measured_at_ == 0 || (context.scope().evaluations() >= 2 * measured_at_ && context.number("again") != 0);
  }

  void measure(Context& context) {
    const auto estimate =
        estimate_noise(context, context.count("points"), context.number("spacing"), context.number("negligible"));
    measured_at_ = context.scope().evaluations();
    seen_ = context.history().appended();  // Its own points lie too close together to count as rivals.
    if (!estimate || !std::isfinite(estimate->level)) return;
    // Noise is taken to be relative, until it has failed to fall with the objective.
    constexpr double clear_fall = 30;
    if (estimate->level > 0 && last_.size > clear_fall * estimate->size)
      is_relative_ = estimate->level < last_.level * std::sqrt(estimate->size / last_.size);
    last_ = *estimate;
    must_tell_ = true;
  }

  double level_at(double size) const {
    if (std::isinf(size)) return 0;
    if (last_.digits > 0 && is_relative_ && size > 0) return rounding_level(size, last_.digits);
    return is_relative_ && size < last_.size ? last_.level * (size / last_.size) : last_.level;
  }

  void collect_least_values(const History& history) {
    const std::size_t unseen = history.appended() - std::exchange(seen_, history.appended());
    for (std::size_t k = history.size() - std::min(unseen, history.size()); k < history.size(); ++k) {
      const bool is_low = least_values_.size() < rivals || history[k].value() < *least_values_.rbegin();
      if (is_low && history[k].feasible() && history[k].finite()) least_values_.insert(history[k].value());
      if (least_values_.size() > rivals) least_values_.erase(std::prev(least_values_.end()));
    }
  }

  /// The best value is probably luck if several others lie within the noise of it.
  bool seems_lucky(double level) const {
    constexpr double deviations = 3;
    return least_values_.size() == rivals && *least_values_.rbegin() - *least_values_.begin() < deviations * level;
  }

  void tell(Context& context, double level) {
    const bool is_lucky = last_.digits == 0 && seems_lucky(level);
    const bool has_changed = std::exchange(is_lucky_, is_lucky) != is_lucky || level < told_level_ / 2;
    if (!std::exchange(must_tell_, false) && !has_changed) return;
    told_level_ = level;
    if (last_.digits > 0) {
      context.conclude(
          fmt::format("the objective seems rounded, to multiples of {:.1g} near {:.3g}; more digits would let the "
                      "solvers go further",
                      last_.level * std::sqrt(12.0), last_.size));
      return;
    }
    context.conclude(
        fmt::format("the objective has noise of about {:.1g} near the best point{}", level,
                    is_lucky ? "; the best values differ by less, so the very best is probably luck" : ""));
  }

  NoiseEstimate last_;
  bool is_relative_ = true;
  std::size_t measured_at_ = 0;
  std::multiset<double> least_values_;
  std::size_t seen_ = 0;  ///< So many points of the history have been compared with the least values.
  bool must_tell_ = false;
  bool is_lucky_ = false;
  double told_level_ = 0;
};

const Registration measure_noise_step{StepType{
    .name = "measure_noise",
    .kind = StepKind::provider,
    .about = "Measures the objective's noise from a few close points, and publishes its standard deviation at the "
             "incumbent as "
             "`noise`, and as a share of the value as `relative_noise`. Both are 0 for a smooth objective, which takes "
             "two or three evaluations to tell.",
    .example = "[measure_noise, model_descent: {noise: noise}]",
    .parameters =
        {
            parameter::whole("points", "7", between(3, 12), "The most points of one measurement."),
            parameter::number("spacing", "1e-6", between(1e-14, 1),
                              "Their distance, in scaled units. It is widened while their values are equal."),
            parameter::number("negligible", "0", between(0, 1),
                              "If the first point changes the objective by less than this share, that one evaluation "
                              "counts as no noise."),
            parameter::number("again", "stagnation > 3 * (n + 1)", any_number(),
                              "The condition on which it measures again, but only once the evaluations have doubled."),
        },
    .publishes = {number_output("noise", 0), number_output("relative_noise", 0)},
    .history = latest_points(100, 4),
    .make = stateful<MeasureNoise>,
    .parallel_revision = 2,
}};

}  // namespace
}  // namespace sonde
