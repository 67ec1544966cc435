#include <algorithm>
#include <numeric>

#include <sonde/step/step.hpp>

#include "algorithms/shared/median.hpp"
#include "algorithms/shared/recent_sample.hpp"

namespace sonde {
namespace {

/// The point of rank r among N has the weight ln(N + 1) - ln(r), much as in CMA-ES. Equal points share their mean rank.
Vector weights_by_rank(const std::vector<Point>& points) {
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  const auto is_better = [&](std::size_t a, std::size_t b) { return points[a].better_than(points[b]); };
  std::ranges::stable_sort(order, is_better);
  Vector weights(points.size());
  for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
    while (end < order.size() && !is_better(order[first], order[end])) ++end;
    const double rank = real(first + 1 + end) / 2;
    for (std::size_t k = first; k < end; ++k) weights[order[k]] = std::log(real(points.size() + 1) / rank);
  }
  return weights;
}

/// A point at the distance d from the incumbent has the weight exp(-d² / (2 width²)).
Vector weights_by_distance(const Context& context, const std::vector<Point>& points) {
  Vector squares(points.size());
  for (std::size_t k = 0; k < points.size(); ++k) {
    for (std::size_t i = 0; i < context.dimension(); ++i)
      squares[k] += square((points[k].x()[i] - context.incumbent().x()[i]) / context.variables().scale()[i]);
  }
  const double square_width =
      context.word("width") == "median" ? upper_median(squares) : square(context.number("width"));
  // Only the weights' ratios matter. Measuring from the nearest point keeps them from all underflowing.
  const double nearest = std::ranges::min(squares);
  for (double& entry : squares)
    entry = entry == nearest ? 1 : (std::isinf(entry) ? 0 : std::exp((nearest - entry) / square_width / 2));
  return squares;
}

Outcome weigh_sample(Context& context) {
  Sample sample = recent_sample(context);
  if (sample.points.empty()) throw Declined("there is no point with a value");
  Vector weights =
      context.word("by") == "rank" ? weights_by_rank(sample.points) : weights_by_distance(context, sample.points);
  const double largest = std::ranges::max(weights);
  const double power = context.number("power");
  for (std::size_t k = 0; k < weights.size(); ++k)
    weights[k] = std::pow(weights[k] / largest, power) * (sample.weights.empty() ? 1 : sample.weights[k]);
  sample.weights = std::move(weights);
  context.publish(std::move(sample));
  return Outcome::unchanged();
}

const Registration weigh_step{StepType{
    .name = "weigh",
    .kind = StepKind::provider,
    .about = "Publishes a sample, or else the history, with a weight for each point. Weights that the sample has "
             "already are multiplied by the new ones.",
    .example = "[latin_hypercube, weigh: {by: rank}, pca, subspace: {dimension: 1, steps: [mads]}]",
    .parameters =
        {
            parameter::choice("by", {"rank", "distance"},
                              "The point of rank r among N gets ln(N + 1) - ln(r). Or a point at the distance d from "
                              "the incumbent gets exp(-d^2 / (2 width^2))."),
            parameter::number("width", "median", above(0),
                              "The width for `by: distance`, in scaled units. By default it is the median distance.")
                .or_word("median"),
            parameter::number("power", "1", at_least(0), "The weights are raised to this power."),
        },
    .reads = {optional_input<Sample>().respecting(Sample::weighted)},
    .publishes = {output<Sample>().with(Sample::weighted)},
    .history = history_unless_sampled,
    .make = stateless<weigh_sample>,
    .words = Words::handled,
}};

}  // namespace
}  // namespace sonde
