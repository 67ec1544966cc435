#include "algorithms/sampling/sampler.hpp"

namespace sonde {
namespace {

Outcome uniform(Context& context) {
  Design design(design_size(context), Vector(context.dimension()));
  for (Vector& point : design) {
    for (double& coordinate : point) coordinate = context.random().uniform();
  }
  return publish_sample(context, std::move(design));
}

const Registration uniform_step{StepType{
    .name = "uniform",
    .kind = StepKind::provider,
    .about = "Evaluates independent uniform points. Alone, it is pure random search.",
    .example = "uniform: {points: 10}",
    .parameters = sampler_parameters("2 * n"),
    .publishes = {output<Sample>()},
    .make = stateless<uniform>,
    .words = Words::handled,
}};

}  // namespace
}  // namespace sonde
