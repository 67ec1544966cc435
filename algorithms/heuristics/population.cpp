#include "algorithms/heuristics/population.hpp"

#include <sonde/toolkit/box_solver.hpp>
#include <sonde/toolkit/geometry.hpp>

#include "algorithms/sampling/sampler.hpp"
#include "algorithms/shared/memory.hpp"

namespace sonde {

/// The first population has the incumbent and a Latin hypercube. When only the box has moved, the members stay.
void PopulationSolver::begin(Context& context, const Box& box) {
  failures_ = 0;
  if (!std::exchange(has_finished_, false)) return take_up(context);
  const std::size_t size = context.count("population");
  require_memory(5 * real(size) * real(context.dimension()), "the population");
  Design design = latin_hypercube_design(size - 1, context.dimension(), context.random());
  for (Vector& x : design) x = box.at(std::move(x));
  population_ = {{context.incumbent().x(), context.incumbent()}};
  const std::vector<Point> points = context.evaluate_batch(design);
  for (std::size_t k = 0; k < points.size(); ++k) population_.push_back({std::move(design[k]), points[k]});
  prepare(context, box, true);
}

/// Another step's point replaces the worst member.
void PopulationSolver::take_up(Context& context) {
  const Point& incumbent = context.incumbent();
  if (std::ranges::any_of(population_,
                          [&](const Member& member) { return member.point.number() == incumbent.number(); }))
    return;
  *std::ranges::max_element(population_, &Point::better_than, &Member::point) = {incumbent.x(), incumbent};
  failures_ = 0;
}

Stop PopulationSolver::search(Context& context, const Box& box) {
  best_ = static_cast<std::size_t>(std::ranges::min_element(population_, &Point::better_than, &Member::point) -
                                   population_.begin());
  ++failures_;
  prepare(context, box, false);
  const std::size_t most_at_once = context.word("updating") == "immediate" ? context.slots() : population_.size();
  for (std::size_t first = 0; first < population_.size(); first += most_at_once) {
    const std::size_t at_once = std::min(most_at_once, population_.size() - first);
    std::vector<Vector> trials(at_once);
    for (std::size_t k = 0; k < at_once; ++k) trials[k] = make_trial(context, box, first + k);
    const std::vector<Point> points = context.evaluate_batch(trials);
    for (std::size_t k = 0; k < at_once; ++k) judge(first + k, {std::move(trials[k]), points[k]});
  }
  const bool has_converged = step_size(context) < context.number("min_step");
  has_finished_ = has_converged || failures_ >= context.count("patience");
  if (!has_finished_) return {};
  return has_converged ? "min_step" : "stagnation";
}

void PopulationSolver::judge(std::size_t member, Member trial) {
  if (population_[member].point.better_than(trial.point)) return;
  if (trial.point.better_than(population_[member].point)) failures_ = 0;
  if (trial.point.better_than(population_[best_].point)) best_ = member;
  population_[member] = std::move(trial);
}

/// The step size is the greatest distance of a member from the best.
std::optional<double> PopulationSolver::step_size(const Context& context) const {
  double spread = 0;
  for (const Member& member : population_)
    spread = std::max(spread, scaled_distance(context.variables(), population_[best_].point.x(), member.point.x()));
  return spread;
}

std::vector<Parameter> population_parameters(std::vector<Parameter> own) {
  own.insert(own.end(),
             {parameter::choice("updating", {"immediate", "deferred"},
                                "`immediate` lets the results of each round guide the next, with one point for each "
                                "slot. `deferred` evaluates a generation as one batch."),
              parameter::number("min_step", "1e-10", above(0),
                                "It finishes when all members lie within this many scaled units of the best."),
              parameter::whole("patience", "200", at_least(1).or_infinite(),
                               "It finishes after this many generations in a row in which no member improves."),
              box_radius_parameter()});
  return own;
}

}  // namespace sonde
