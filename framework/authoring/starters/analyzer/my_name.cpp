#include <sonde/plugin.hpp>

namespace sonde {
namespace {

/// Ranks the variables by how far the best points of a sample lie from its mean.
Outcome rank_by_shift(Context& context) {
  std::vector<Point> points = context.sample().points;
  if (points.size() < 2) throw Declined("it needs two points");
  std::ranges::stable_sort(points, &Point::better_than);
  if (!points.front().better_than(points.back())) throw NoVariation();
  const double elite = std::ceil(context.number("share") * real(points.size()));
  Vector shift(context.dimension());
  for (std::size_t k = 0; k < points.size(); ++k) {
    const double weight = (real(k) < elite ? 1 / elite : 0) - 1 / real(points.size());
    for (std::size_t i = 0; i < shift.size(); ++i) shift[i] += weight * points[k].x()[i];
  }
  for (std::size_t i = 0; i < shift.size(); ++i) shift[i] = std::abs(shift[i]) / context.variables().scale()[i];
  context.report("shift", shift);
  context.publish(Sensitivity::of_axes(shift));
  return Outcome::unchanged();
}

const Registration analyzer{StepType{
    .name = "my_name",
    .kind = StepKind::provider,
    .about = "Ranks the variables by how far the best points lie from the mean.",
    .example = "[latin_hypercube, my_name, subspace: {dimension: 1, steps: [mads]}]",
    .parameters = {parameter::number("share", "0.25", strictly_between(0, 1),
                                     "How many of the points count as the best.")},
    .reads = {optional_input<Sample>()},
    .publishes = {output<Sensitivity>()},
    .history = history_unless_sampled,
    .make = stateless<rank_by_shift>,
}};

}  // namespace
}  // namespace sonde
