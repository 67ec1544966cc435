#include "algorithms/models/quadratic_search.hpp"

namespace sonde {
namespace {

/// A poll seldom hits the narrow cone of descent along a constraint. Elsewhere a model costs more time than a poll by
/// far.
bool needs_constraint_model(double constraints, double n) { return constraints > 0 && n <= 50; }

class ConstraintSearch final : public Step {
 public:
  Outcome iterate(Context& context) override {
    if (needs_constraint_model(real(context.incumbent().constraints().size()), real(context.dimension())))
      return search_->iterate(context);
    // It stands nearer to the poll than an earlier model does, and must not hide that.
    if (const auto* earlier = context.find<Prediction>()) context.publish(*earlier);
    return Outcome::unchanged();
  }

 private:
  std::unique_ptr<Step> search_ = make_quadratic_search();
};

const Registration constraint_search_step{StepType{
    .name = "constraint_search",
    .kind = StepKind::solver,
    .about = "quadratic_search on a problem with constraints and at most 50 variables; on any other, nothing. The "
             "default search of mads.",
    .example = "mads: {search: [constraint_search: {tries: 2}]}",
    .parameters = quadratic_search_parameters(),
    .reads = {hint<Prediction>()},
    .publishes = {output<Prediction>()},
    .history =
        [](const StepPlan& step, const Quantities& quantities) {
          return needs_constraint_model(quantities.constraints, quantities.n)
                     ? quadratic_search_history(step, quantities)
                     : 0;
        },
    .make = stateful<ConstraintSearch>,
}};

}  // namespace
}  // namespace sonde
