#include <optional>

#include "algorithms/sampling/sampler.hpp"
#include "algorithms/sampling/sobol_points.hpp"

namespace sonde {
namespace {

class SobolSequence final : public Step {
 public:
  Outcome iterate(Context& context) override {
    if (!sequence_) {
      sequence_.emplace(context.dimension());
      if (context.flag("scramble")) sequence_->scramble(context.random());
    }
    Design design(design_size(context));
    for (Vector& point : design) point = sequence_->next(context.random());
    return publish_sample(context, std::move(design), context.flag("scramble"));
  }

 private:
  std::optional<SobolPoints> sequence_;
};

const Registration sobol_sequence_step{StepType{
    .name = "sobol_sequence",
    .kind = StepKind::provider,
    .about = "Evaluates the next points of a Sobol' sequence. Variables beyond the 3667th are drawn uniformly.",
    .example = "sobol_sequence: {points: 64}",
    .parameters = sampler_parameters(
        "2 * n", {parameter::flag("scramble", true, "Randomizes the sequence from the seed, keeping its balance.")}),
    .publishes = {output<Sample>()},
    .make = stateful<SobolSequence>,
    .words = Words::handled,
}};

}  // namespace
}  // namespace sonde
