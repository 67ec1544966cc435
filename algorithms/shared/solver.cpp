#include "algorithms/shared/solver.hpp"

#include <utility>

#include "algorithms/shared/last_resorts.hpp"
#include "framework/core/run/idle_limits.hpp"

namespace sonde {

Outcome Solver::iterate(Context& context) {
  if (is_blind(context)) {
    seek_value(context, ++blind_tries_);
    return context.progress();
  }
  const Phase phase = phase_of(context.incumbent());
  if (!running_ || phase_ != phase) {
    double step = first_step(context);
    // When it wakes, the distance from where it ended tells at what size to go on.
    if (last_seen_ && phase_ == phase) {
      step =
          std::min(step, std::max(scaled_distance(context.variables(), last_seen_.x(), context.incumbent().x()), 1e-6));
    }
    phase_ = phase;
    start(context, step);
  } else if (context.incumbent().number() != last_seen_.number()) {
    take_up(context);
  }
  const std::size_t known = context.scope().evaluations();
  Stop stop = advance(context);
  idle_calls_ = context.scope().evaluations() == known && context.mesh() == nullptr ? idle_calls_ + 1 : 0;
  if (stop.empty() && idle_calls_ >= most_idle_calls) stop = "no_new_points";
  if (phase_of(context.incumbent()) != phase_) stop = {};
  if (context.improved() && context.variables().is_far_out(context.incumbent().x())) stop = "unbounded";
  last_seen_ = context.incumbent();
  running_ = stop.empty();
  if (running_) return context.progress();
  idle_calls_ = 0;
  if (is_on_plateau(context)) {
    seek_value(context, ++blind_tries_);
    return context.progress();
  }
  return stop != "unbounded" && walk_granules(context) ? Outcome::improved() : Outcome::finished(stop);
}

double Solver::step_to_resume(const Context& context, const Point& end) {
  const Point& incumbent = context.incumbent();
  const double distance = scaled_distance(context.variables(), end.x(), incumbent.x());
  const bool is_elsewhere = distance > 1e-3 && merit(end) - merit(incumbent) > 1e-9 * std::abs(merit(incumbent));
  if (!is_elsewhere || std::exchange(resumed_from_, incumbent.number()) == incumbent.number()) return 0;
  return std::min(distance, first_step(context)) / 10;
}

std::vector<Parameter> solver_parameters(const Default& initial_step, std::vector<Parameter> own) {
  own.insert(own.begin(), {parameter::number("initial_step", initial_step, above(0), "In scaled units."),
                           parameter::number("min_step", "1e-10", above(0), "It finishes below this step.")});
  return own;
}

}  // namespace sonde
