#include <sonde/step/step.hpp>

namespace sonde {
namespace {

Outcome publish_continuous(Context& context) {
  const Variables& variables = context.variables();
  if (variables.discrete_count() == variables.size()) throw Declined("every variable is discrete");
  Vector is_continuous(variables.size());
  for (std::size_t i = 0; i < variables.size(); ++i) is_continuous[i] = variables.is_discrete(i) ? 0 : 1;
  Sensitivity continuous = Sensitivity::of_axes(is_continuous);
  continuous.keep_leading(variables.size() - variables.discrete_count());
  continuous.mark_as_chosen();
  context.publish(std::move(continuous));
  return Outcome::unchanged();
}

const Registration continuous_variables_step{StepType{
    .name = "continuous_variables",
    .kind = StepKind::provider,
    .about = "Publishes the variables that are not discrete, each with the score 1. A `subspace` on them gives a "
             "continuous solver a problem that suits it.",
    .example = "[discrete_poll, continuous_variables, subspace: {state: keep, steps: [trust_region]}]",
    .publishes = {output<Sensitivity>()},
    .make = stateless<publish_continuous>,
    .words = Words::handled,
}};

}  // namespace
}  // namespace sonde
