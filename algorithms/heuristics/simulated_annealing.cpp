// Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983), with the polynomial-time schedule of Aarts and van
// Laarhoven (1985). One call is one chain at one temperature.

#include <algorithm>

#include "algorithms/shared/solver.hpp"

namespace sonde {
namespace {

/// The temperature at which that share of these changes would be accepted. Bisection finds the limit of the textbook's
/// iteration.
double temperature_for(Vector changes, double acceptance) {
  std::erase(changes, 0);
  if (changes.empty()) return 0;
  // A penalty is no rise that the chain should climb.
  std::ranges::sort(changes, {}, [](double change) { return std::abs(change); });
  const double ceiling = 1e4 * std::abs(changes[changes.size() / 4]);
  std::erase_if(changes, [&](double change) { return change > ceiling; });
  const double largest = std::abs(changes.back());
  const auto is_too_cold = [&](double temperature) {
    double accepted = 0;
    for (const double change : changes) accepted += change <= 0 ? 1 : std::exp(-change / temperature);
    return accepted < acceptance * real(changes.size());
  };
  double cold = -10;  // in octaves from the largest change; where descents alone meet the share, it stays here
  double hot = 30;
  for (int halving = 0; halving < 40; ++halving) {
    const double middle = (cold + hot) / 2;
    (is_too_cold(largest * std::exp2(middle)) ? cold : hot) = middle;
  }
  return std::min(largest * std::exp2(hot), std::numeric_limits<double>::max());
}

struct Chain {
  double temperature = 0;
  double mean = 0;
  double deviation = 0;
  std::size_t moves = 0;
};

class SimulatedAnnealing final : public Solver {
  void start(Context& context, double step) override {
    current_ = context.incumbent();
    step_ = step;
    temperature_ = context.word("temperature") == "auto" ? first_temperature(context) : context.number("temperature");
    const double chains = real(context.budget_left()) / context.number("chain");
    factor_ = context.word("factor") == "auto" ? std::clamp(std::pow(1e-12, 1 / chains), 0.1, 0.99)
                                               : context.number("factor");
    previous_.reset();
  }

  void take_up(Context& context) override { current_ = context.incumbent(); }

  Stop advance(Context& context) override {
    const Chain chain = run_chain(context);
    const Stop stop = stop_after(context, chain);
    if (!previous_) first_mean_ = chain.mean;
    previous_ = chain;
    if (context.word("cooling") == "geometric" || chain.deviation == 0) {
      temperature_ *= factor_;
    } else {
      temperature_ /= 1 + temperature_ * std::log1p(context.number("distance")) / (3 * chain.deviation);
    }
    const double step = stop == "min_step" ? step_to_resume(context, current_) : 0;
    if (step == 0) return stop;
    step_ = step;
    current_ = context.incumbent();
    return {};
  }

  Vector neighbour(Context& context) const {
    Vector direction = context.random().normals(context.dimension());
    for (double& entry : direction) entry /= std::sqrt(real(direction.size()));
    return random_neighbour(context, current_.x(), direction, step_);
  }

  double first_temperature(Context& context) const {
    std::vector<Vector> trials(context.count("chain"));
    for (Vector& trial : trials) trial = neighbour(context);
    Vector changes;
    for (const Point& point : context.evaluate_batch(std::move(trials))) {
      if (const double change = merit(point) - merit(current_); std::isfinite(change)) changes.push_back(change);
    }
    return temperature_for(std::move(changes), context.number("acceptance"));
  }

  Chain run_chain(Context& context) {
    Chain chain{.temperature = temperature_};
    Vector values(context.count("chain"));
    for (double& value : values) {
      const Point trial = context.evaluate(neighbour(context));
      const double rise = merit(trial) - merit(current_);
      const bool accepted = rise <= 0 || context.random().uniform() < std::exp(-rise / temperature_);
      const bool moves = accepted && trial.number() != current_.number();
      if (context.flag("adapt_step")) adapt_step(moves, trial.number() == context.incumbent().number());
      if (moves) {
        current_ = trial;
        ++chain.moves;
      }
      value = merit(current_);
    }
    for (const double value : values) chain.mean += value / real(values.size());
    for (double& value : values) value -= chain.mean;
    chain.deviation = norm(values) / std::sqrt(real(values.size()));
    return chain;
  }

  /// Towards three moves in ten. Only new bests take it past the width of a box, or a plateau would never stop it.
  void adapt_step(bool moved, bool is_best) {
    if (!moved) step_ *= std::exp(-0.3 / 4);
    if (moved && (step_ < 10 || is_best)) step_ = std::min(step_ * std::exp(0.7 / 4), 1e100);
  }

  Stop stop_after(const Context& context, const Chain& chain) const {
    if (step_ < context.number("min_step")) return "min_step";
    if (context.word("stop") == "frozen" && chain.moves == 0) return "frozen";
    if (context.word("stop") != "slope" || !previous_) return {};
    const double slope = (previous_->mean - chain.mean) / (previous_->temperature - chain.temperature);
    return std::abs(chain.temperature * slope) <= context.number("tolerance") * std::abs(first_mean_) ? "slope" : "";
  }

  Point current_;
  double step_ = 0;
  double temperature_ = 0;
  double factor_ = 0;
  double first_mean_ = 0;
  std::optional<Chain> previous_;
};

const Registration simulated_annealing_step{StepType{
    .name = "simulated_annealing",
    .kind = StepKind::solver,
    .about =
        "A chain of normal steps that accepts a rise d with the probability exp(-d / T), then a lower temperature T.",
    .example = "simulated_annealing: {cooling: polynomial, distance: 5}",
    .parameters = solver_parameters(
        "2",
        {
            parameter::number("temperature", "auto", above(0),
                              "The first. `auto` finds it from one batch of neighbours.")
                .or_word("auto"),
            parameter::number("acceptance", "0.7", strictly_between(0, 1),
                              "The share of that batch that `auto` would accept."),
            parameter::whole("chain", "20 + n", between(1, 1e7), "Trials at one temperature."),
            parameter::choice("cooling", {"geometric", "polynomial"},
                              "T becomes factor T; or T / (1 + T ln(1 + distance) / 3s), for the chain's deviation s."),
            parameter::number("factor", "auto", strictly_between(0, 1),
                              "`auto` cools by 1e-12 within the budget, with a factor from 0.1 to 0.99.")
                .or_word("auto"),
            parameter::number("distance", "1", above(0), "Polynomial cooling: the larger, the faster."),
            parameter::flag("adapt_step", true, "The step follows the acceptances, so that three trials in ten move."),
            parameter::choice("stop", {"min_step", "frozen", "slope"},
                              "It also finishes after a chain without a move; or when T times the slope of the chains' "
                              "means over T is within `tolerance` of the first mean."),
            parameter::number("tolerance", "1e-8", above(0), "For `stop: slope`."),
        }),
    .make = stateful<SimulatedAnnealing>,
}};

}  // namespace
}  // namespace sonde
