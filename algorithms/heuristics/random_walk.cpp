#include <sonde/toolkit/solver.hpp>

namespace sonde {
namespace {

class RandomWalk final : public Solver {
  void start(Context& /*context*/, double step) override {
    step_ = step;
    failures_ = 0;
  }

  void take_up(Context& /*context*/) override { failures_ = 0; }

  std::optional<double> step_size(const Context& /*context*/) const override { return step_; }

  Stop advance(Context& context) override {
    context.evaluate(
        random_neighbour(context, context.incumbent().x(), context.random().unit_vector(context.dimension()), step_));
    if (context.improved()) {
      step_ *= context.number("growth");
      failures_ = 0;
    } else if (++failures_ >= context.count("failures")) {
      step_ /= 2;
      failures_ = 0;
    }
    return step_ < context.number("min_step") ? "min_step" : "";
  }

  double step_ = 0;
  std::size_t failures_ = 0;
};

const Registration random_walk_step{StepType{
    .name = "random_walk",
    .kind = StepKind::solver,
    .about = "Tries a step in a uniformly random direction, and halves the step after some failures in a row.",
    .example = "random_walk: {failures: 10, growth: 1}",
    .parameters = solver_parameters(
        "2",
        {
            parameter::whole("failures", "5", at_least(1), "The step is halved after this many failures in a row."),
            parameter::number("growth", "1.3", at_least(1),
                              "A success multiplies the step by this factor. The textbook method has 1."),
        }),
    .make = stateful<RandomWalk>,
    .words = Words::polled,
}};

}  // namespace
}  // namespace sonde
