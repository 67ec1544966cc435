#include <fmt/core.h>

#include <stdexcept>

#include <sonde/step/step.hpp>

#include "algorithms/control/scheduler.hpp"
#include "algorithms/control/shared_rounds.hpp"

namespace sonde {
namespace {

/// This gives one slice to one branch. It returns whether any branch has evaluated a point.
bool give_slice(Context& context, Scheduler& scheduler) {
  StepList& branches = context.steps("branches");
  std::vector<std::size_t> awake;
  for (std::size_t k = 0; k < branches.size(); ++k) {
    if (!branches.status(k, context.scope()).is_finished()) awake.push_back(k);
  }
  const Point before = context.incumbent();
  while (!awake.empty()) {
    const std::size_t chosen = scheduler.choose(awake, context.number("slice"), context.number("explore"));
    context.log("choice", std::to_string(chosen + 1));
    const std::size_t spent = run_slice(branches, chosen, context.scope(), context.count("slice"));
    if (spent == 0) {
      std::erase(awake, chosen);
      continue;
    }
    const std::optional<double> gain = gain_between(before, context.incumbent());
    if (gain) {
      scheduler.record(chosen, real(spent), *gain);
    } else {
      scheduler = Scheduler(branches.size());  // The rates so far are those of another merit.
    }
    return true;
  }
  return false;
}

Scheduler first_scheduler(Context& context) {
  const std::size_t branches = context.steps("branches").size();
  const std::size_t first = context.given("first") ? context.count("first") : 1;
  if (first > branches)
    throw std::invalid_argument(
        fmt::format("portfolio: `first` is {}, but there are only {} branches", first, branches));
  Scheduler scheduler(branches);
  scheduler.begin_with(first - 1);
  return scheduler;
}

class Portfolio final : public Step {
 public:
  Outcome iterate(Context& context) override {
    const StepList& branches = context.steps("branches");
    if (!scheduler_) scheduler_ = first_scheduler(context);
    const bool has_evaluated =
        context.slots() > 1 ? share_rounds(context, *scheduler_) : give_slice(context, *scheduler_);
    if (has_evaluated) return context.progress();
    const Outcome status = branches.status(context.scope());
    return status.is_finished() ? status : Outcome::finished("no_new_points");
  }

 private:
  std::optional<Scheduler> scheduler_;
};

const Registration portfolio_step{StepType{
    .name = "portfolio",
    .kind = StepKind::wrapper,
    .about = "Gives the next slice of evaluations to the branch that has lately gained most per evaluation, and still "
             "tries the others. With several slots, the others fill what that branch leaves of each round.",
    .example = "portfolio: {branches: [trust_region, nelder_mead, [speculative, mads]]}",
    .parameters =
        {
            parameter::branches("branches",
                                "The steps that compete. They share the incumbent and the history, and get their first "
                                "slices in order."),
            parameter::whole("slice", "n + 1", at_least(1),
                             "Evaluations for one slice. The last iteration is completed, so it may spend more."),
            parameter::number("explore", "0.1", between(0, 1),
                              "The share of evaluations that is spread evenly over the branches, whatever they gain."),
            parameter::whole("first", unset, at_least(1),
                             "The number of the branch that gets the first slice. By default it is the first."),
        },
    .make = stateful<Portfolio>,
    .parallel_revision = 4,
}};

}  // namespace
}  // namespace sonde
