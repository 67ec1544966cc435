#include "algorithms/sampling/sampler.hpp"

namespace sonde {
namespace {

Outcome latin_hypercube(Context& context) {
  return publish_sample(context, latin_hypercube_design(design_size(context), context.dimension(), context.random()));
}

const Registration latin_hypercube_step{StepType{
    .name = "latin_hypercube",
    .kind = StepKind::provider,
    .about = "Evaluates a Latin hypercube: each variable's range is cut into `points` equal strata, and each stratum "
             "gets one random point.",
    .example = "latin_hypercube: {points: 10 * n}",
    .parameters = sampler_parameters("2 * n"),
    .publishes = {output<Sample>()},
    .make = stateless<latin_hypercube>,
    .words = Words::handled,
}};

}  // namespace
}  // namespace sonde
