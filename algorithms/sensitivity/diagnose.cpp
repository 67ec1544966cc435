#include <algorithm>

#include "algorithms/shared/geometry.hpp"
#include "algorithms/shared/last_resorts.hpp"

namespace sonde {
namespace {

/// Between half and all of `length` scaled units in each variable, to a random side unless a bound is in the way.
Vector random_move(Context& context, const Vector& x, double length) {
  const Variables& variables = context.variables();
  Vector move(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double size = stride(context, i, length * context.random().uniform(0.5, 1));
    move[i] = context.random().sign() * size;
    if (x[i] + move[i] < variables.lower()[i] || x[i] + move[i] > variables.upper()[i])
      move[i] = inward_offset(variables, x, i, size);
  }
  return move;
}

/// Without interaction, the effects of moving two halves of the variables add up to the effect of moving both.
bool halves_add_up(Context& context, const Point& centre) {
  const Vector move = random_move(context, centre.x(), context.number("radius"));
  const std::vector<std::size_t> order = context.random().permutation(move.size());
  std::vector<Vector> points(3, centre.x());
  for (std::size_t k = 0; k < order.size(); ++k) points[k % 2][order[k]] = points[2][order[k]] += move[order[k]];
  const std::vector<Point> moved = context.evaluate_batch(std::move(points), Placement::exact);
  const auto effect = [&](std::size_t k) { return moved[k].value() - centre.value(); };
  const double size = std::abs(effect(0)) + std::abs(effect(1));
  const double interaction = std::abs(effect(0) + effect(1) - effect(2));
  return std::isnormal(size) && interaction <= context.number("tolerance") * size;
}

/// How often the values change between rising and falling along a random line through the centre.
std::size_t turns_along_line(Context& context, const Point& centre, double length, bool along_axis) {
  constexpr std::size_t count = 13;
  const Vector move = random_move(context, centre.x(), length);
  const std::size_t axis = context.random().below(move.size());
  std::vector<Vector> points(count, centre.x());
  for (std::size_t i = 0; i < move.size(); ++i) {
    // Rounding would turn a smooth function into stairs.
    if (along_axis ? i != axis : 6 * context.variables().granularity()[i] > std::abs(move[i])) continue;
    for (std::size_t k = 0; k < count; ++k) points[k][i] += move[i] * (2 * real(k) / (count - 1) - 1);
  }
  const std::vector<Point> line = context.evaluate_batch(std::move(points), Placement::exact);
  std::size_t turns = 0;
  double last_change = 0;
  for (std::size_t k = 1; k < count; ++k) {
    const double change = line[k].value() - line[k - 1].value();
    if (!std::isfinite(change) || std::abs(change) <= 1e-12 * std::abs(line[k].value())) continue;
    if (last_change != 0 && (change > 0) != (last_change > 0)) ++turns;
    last_change = change;
  }
  return turns;
}

/// A convex function turns once at most. A few more turns may be chance, so a second line decides.
bool is_rugged_at(Context& context, const Point& centre, double length, bool along_axis) {
  const std::size_t turns = turns_along_line(context, centre, length, along_axis);
  return turns >= 5 || (turns >= 2 && turns + turns_along_line(context, centre, length, along_axis) >= 6);
}

Outcome diagnose(Context& context) {
  for (std::size_t tries = 1; is_blind(context) && tries <= 1000; ++tries) seek_value(context, tries);
  const Point centre = context.incumbent();
  if (!std::isfinite(centre.value())) throw Declined("the incumbent has no value");

  Diagnosis found{.additive = !context.has_fresh_noise()};
  for (int trial = 0; trial < 4 && found.additive; ++trial) found.additive = halves_add_up(context, centre);
  // In a sum, one variable shows its ripples without the slopes of all the others.
  const Vector shares = found.additive ? Vector{1, 1} : Vector{0.25, 0.03, 0.7};
  found.rugged = std::ranges::any_of(shares, [&](double share) {
    return is_rugged_at(context, centre, share * context.number("radius"), found.additive);
  });
  context.note(std::string("the objective seems ") + (found.additive ? "" : "not ") + "additive, " +
               (found.rugged ? "" : "not ") + "rugged");
  context.publish(found);
  return context.progress();
}

const Registration diagnose_step{StepType{
    .name = "diagnose",
    .kind = StepKind::provider,
    .about = "Tests, in about 40 evaluations around the incumbent, whether the objective is `additive` and whether it "
             "is `rugged`. Later expressions can use both.",
    .example = "[once: diagnose, when: {if: rugged, steps: [cma_es]}, when: {if: rugged == 0, steps: [model_descent]}]",
    .parameters =
        {
            parameter::number("radius", "2", above(0), "Its points lie within so many scaled units."),
            parameter::number("tolerance", "1e-6", at_least(0),
                              "An interaction below this share of the effects does not count."),
        },
    .publishes = {output<Diagnosis>()},
    .make = stateless<diagnose>,
}};

}  // namespace
}  // namespace sonde
