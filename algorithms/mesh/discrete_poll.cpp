// The poll of discrete neighbours and the extended poll of mixed variable programming (Audet and Dennis 2001).

#include <algorithm>
#include <set>
#include <utility>

#include <sonde/step/step.hpp>

#include "algorithms/shared/descent_scope.hpp"
#include "framework/core/run/neighbour_poll.hpp"

namespace sonde {
namespace {

class DiscretePoll final : public Step {
 public:
  Outcome iterate(Context& context) override {
    if (context.variables().discrete_count() == 0) return Outcome::finished_for_good("no_new_points");
    const bool is_alone = evaluations_ == context.scope().evaluations();
    const bool polls = is_alone || poll_.is_due(context.scope());
    const bool goes_on = !polls || poll_.poll(context) || (context.given("steps") && extend_poll(context));
    evaluations_ = context.scope().evaluations();
    return goes_on ? context.progress() : Outcome::finished("no_new_points");
  }

 private:
  static Vector discrete_part(const Variables& variables, const Point& point) {
    Vector part = point.x();
    for (std::size_t i = 0; i < part.size(); ++i) part[i] = variables.is_discrete(i) ? part[i] : 0;
    return part;
  }

  /// A neighbour may lose only because the continuous variables suit the incumbent. So they descend from the best one
  /// that has not had this chance. It returns whether there was one.
  bool extend_poll(Context& context) {
    const Variables& variables = context.variables();
    extended_.insert(discrete_part(variables, context.incumbent()));
    std::vector<Point> neighbours = poll_.neighbours();
    std::erase_if(neighbours, [&](const Point& point) {
      return std::isinf(point.violation()) || extended_.contains(discrete_part(variables, point));
    });
    if (neighbours.empty() || variables.discrete_count() == variables.size()) return false;
    // One that is infeasible may only need its continuous variables moved, so the value alone decides.
    const Point start = std::ranges::min(neighbours, {}, &Point::value);
    extended_.insert(discrete_part(variables, start));
    Descent descent{.best = Leader(start)};
    DescentScope scope(context.scope(), descent);
    context.steps().repeat(scope, context.count("budget"));
    context.steps().reset();
    return true;
  }

  NeighbourPoll poll_{NeighbourPoll::Of::discrete_variables};
  std::set<Vector> extended_;
  std::size_t evaluations_ = 0;  ///< The last call ended after so many.
};

const Registration discrete_poll_step{StepType{
    .name = "discrete_poll",
    .kind = StepKind::solver,
    .about = "Tries the other words of each variable that takes words, and the next values of each other discrete one. "
             "Beside steps that evaluate, it waits longer after each failure.",
    .example = "[discrete_poll: {steps: [continuous_variables, subspace: [trust_region]]}, trust_region]",
    .parameters =
        {
            parameter::steps("steps", unset,
                             "The extended poll. If no neighbour gains, these steps descend from the best one that has "
                             "not had this chance."),
            parameter::whole("budget", "5 * (n - discrete + 1)", at_least(1).or_infinite(),
                             "The evaluations of one such descent."),
        },
    .make = stateful<DiscretePoll>,
    .words = Words::handled,
}};

}  // namespace
}  // namespace sonde
