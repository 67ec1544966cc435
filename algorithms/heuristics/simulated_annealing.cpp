// Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983), with the polynomial-time schedule of Aarts and van
// Laarhoven (1985). One call is one chain at one temperature. The named constants were chosen by trial.

#include <algorithm>
#include <cassert>

#include <sonde/toolkit/solver.hpp>

namespace sonde {
namespace {

/// Returns the temperature at which that share of these changes would be accepted. Bisection finds the limit of the
/// textbook's iteration.
double temperature_for(Vector changes, double acceptance) {
  constexpr double penalty_in_quartiles = 1e4;
  constexpr int bisections = 40;
  assert(acceptance > 0 && acceptance < 1);
  std::erase(changes, 0);
  if (changes.empty()) return 0;
  // A huge rise is taken for a penalty, which the chain should not climb.
  std::ranges::sort(changes, {}, [](double change) { return std::abs(change); });
  const double ceiling = penalty_in_quartiles * std::abs(changes[changes.size() / 4]);
  std::erase_if(changes, [&](double change) { return change > ceiling; });
  const double largest = std::abs(changes.back());
  const auto is_too_cold = [&](double temperature) {
    double accepted = 0;
    for (const double change : changes) accepted += change <= 0 ? 1 : std::exp(-change / temperature);
    return accepted < acceptance * real(changes.size());
  };
  // The bracket is in octaves from the largest change. If descents alone make up the share, it closes on its cold end.
  double cold = -10;
  double hot = 30;
  for (int halving = 0; halving < bisections; ++halving) {
    const double middle = (cold + hot) / 2;
    (is_too_cold(largest * std::exp2(middle)) ? cold : hot) = middle;
  }
  return std::min(largest * std::exp2(hot), std::numeric_limits<double>::max());
}

/// A chain is summed up by the mean and the standard deviation of its states' values, and by how often it moved.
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
    factor_ = context.word("factor") == "auto" ? factor_for_budget(context) : context.number("factor");
    previous_.reset();
  }

  /// Returns the geometric factor that spreads the whole cooling over the chains that the budget allows.
  static double factor_for_budget(const Context& context) {
    constexpr double whole_cooling = 1e-12;
    constexpr double fastest = 0.1;
    constexpr double slowest = 0.99;
    const double chains = real(context.budget_left()) / context.number("chain");
    return std::clamp(std::pow(whole_cooling, 1 / chains), fastest, slowest);
  }

  void take_up(Context& context) override { current_ = context.incumbent(); }

  std::optional<double> step_size(const Context& /*context*/) const override { return step_; }

  Stop advance(Context& context) override {
    const Chain chain = run_chain(context);
    const Stop stop = stop_after(context, chain);
    if (!previous_) first_mean_ = chain.mean;
    previous_ = chain;
    cool(context, chain);

    // A chain that has converged to a worse place than the incumbent goes on from there, and does not stop.
    const double step = stop == "min_step" ? step_to_resume(context, current_) : 0;
    const bool resumes = step != 0;
    if (!resumes) return stop;
    step_ = step;
    current_ = context.incumbent();
    return {};
  }

  /// Lowers the temperature. The polynomial schedule divides by the chain's deviation, so it needs one above 0.
  void cool(const Context& context, const Chain& chain) {
    if (context.word("cooling") == "geometric" || chain.deviation == 0) {
      temperature_ *= factor_;
    } else {
      temperature_ /= 1 + temperature_ * std::log1p(context.number("distance")) / (3 * chain.deviation);
    }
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

  /// Steers the step towards a target share of moves. Only new best points take it past the width of a box, or it would
  /// grow for ever on a plateau.
  void adapt_step(bool moved, bool is_best) {
    constexpr double target_share = 0.3;
    constexpr double damping = 4;
    constexpr double box_width = 10;
    constexpr double largest_step = 1e100;
    const bool may_grow = step_ < box_width || is_best;
    if (!moved) step_ *= std::exp(-target_share / damping);
    if (moved && may_grow) step_ = std::min(step_ * std::exp((1 - target_share) / damping), largest_step);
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
    .about = "Simulated annealing. Each call runs one chain of normally distributed steps, which accepts a rise d with "
             "the probability exp(-d / T), and then lowers the temperature T.",
    .example = "simulated_annealing: {cooling: polynomial, distance: 5}",
    .parameters = solver_parameters(
        "2",
        {
            parameter::number(
                "temperature", "auto", above(0),
                "The initial temperature. `auto` derives it from `acceptance` and one batch of random neighbours.")
                .or_word("auto"),
            parameter::number(
                "acceptance", "0.7", strictly_between(0, 1),
                "The share of moves that the initial temperature should accept, under `temperature: auto`."),
            parameter::whole("chain", "20 + n", between(1, 1e7), "The number of trials at each temperature."),
            parameter::choice("cooling", {"geometric", "polynomial"},
                              "`geometric` multiplies T by `factor`. `polynomial` divides it by 1 + T ln(1 + distance) "
                              "/ (3s), where s is the standard deviation of the chain's values."),
            parameter::number("factor", "auto", strictly_between(0, 1),
                              "The factor of geometric cooling. `auto` aims to multiply T by 1e-12 over the budget, "
                              "but stays between 0.1 and 0.99.")
                .or_word("auto"),
            parameter::number(
                "distance", "1", above(0),
                "Aarts and van Laarhoven's distance parameter, for polynomial cooling. A larger one cools faster."),
            parameter::flag("adapt_step", true, "The step size adapts so that about three trials in ten are accepted."),
            parameter::choice("stop", {"min_step", "frozen", "slope"},
                              "A stopping rule to add to `min_step`. `frozen` finishes after a chain without a move. "
                              "`slope` finishes when T dm/dT, for the chains' mean value m, is at most `tolerance` "
                              "times the first chain's m in size."),
            parameter::number("tolerance", "1e-8", above(0), "The relative tolerance of `stop: slope`."),
        }),
    .make = stateful<SimulatedAnnealing>,
    .words = Words::polled,
}};

}  // namespace
}  // namespace sonde
