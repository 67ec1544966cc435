// Coordinate search (Fermi and Metropolis 1952), as in section 3.3.1 of the PCA-MADS thesis.

#include "algorithms/mesh/pattern_search.hpp"

namespace sonde {
namespace {

const Registration coordinate_search_step{StepType{
    .name = "coordinate_search",
    .kind = StepKind::solver,
    .about = "Tries one step up and down each axis, and halves the step when all fail. It can stall at a kink.",
    .example = "coordinate_search: {opportunistic: false}",
    .parameters = direct_search_parameters("0", {last_success_first_parameter()}),
    .reads = {hint<Prediction>()},
    .publishes = {output<Frame>(), output<Mesh>()},
    .make = stateful<PatternSearch>,
    .words = Words::polled,
}};

}  // namespace
}  // namespace sonde
