#include "sonde/algorithms/shared/box.hpp"
#include "sonde/algorithms/shared/descent_scope.hpp"
#include "sonde/core/step.hpp"

namespace sonde {
namespace {

class Restart final : public Step {
 public:
  Outcome iterate(Context& context) override {
    if (descent_ended_ && !spent_) begin_again(context);
    if (!spent_) {
      DescentScope scope(context.scope(), descent_);
      descent_ended_ = context.steps().pass(scope).is_finished();
      spent_ = descent_ended_ && descent_.restarts >= context.count("times");
    }
    return spent_ ? Outcome::finished_for_good("restarts") : context.progress();
  }

 private:
  void begin_again(Context& context) {
    descent_ = {descent_.restarts + 1, Leader(new_start(context))};
    context.steps().reset();
  }

  static Point new_start(Context& context) {
    if (context.word("start") == "best") return context.incumbent();
    const Point start = context.evaluate(Box::to_sample(context).random_point(context.random()));
    return start.number() > 0 ? start : context.incumbent();
  }

  Descent descent_;
  bool descent_ended_ = false;
  bool spent_ = false;
};

const Registration restart_step{StepType{
    .name = "restart",
    .kind = StepKind::wrapper,
    .about = "Makes one pass over its steps. When they finish they begin again, with an incumbent of their own.",
    .example = "restart: {times: 5, steps: [mads: {min_frame: 0.01}]}",
    .parameters =
        {
            parameter::choice("start", {"uniform", "best"}, "A new start is a random point, or the best so far."),
            radius_parameter(),
            parameter::whole("times", "inf", at_least(0).or_infinite(), "How often to begin again."),
            parameter::steps("steps", required, "What to run. Their expressions see the count as `restarts`."),
        },
    .make = stateful<Restart>,
}};

}  // namespace
}  // namespace sonde
