// Improving hit-and-run (Zabinsky, Smith, McDonald, Romeijn and Kaufman 1993).

#include <algorithm>

#include <sonde/toolkit/box_solver.hpp>

namespace sonde {
namespace {

Vector point_on_random_chord(Context& context, const Box& box) {
  Vector x = context.incumbent().x();
  Vector direction = context.random().unit_vector(x.size());
  double backward = -infinity;
  double forward = infinity;
  for (std::size_t i = 0; i < x.size(); ++i) {
    // A granular variable gets half a step more at each end, as in Box::at().
    const double margin = context.variables().granularity()[i] / 2;
    const double below = box.lower()[i] - margin - x[i];
    const double above = box.upper()[i] + margin - x[i];
    direction[i] *= context.variables().scale()[i];
    // From an edge or a corner, most lines leave the box at both ends, so the direction is turned inwards.
    if (below == 0 || above == 0) direction[i] = std::copysign(direction[i], below + above);
    if (direction[i] == 0) continue;
    backward = std::max(backward, std::min(below / direction[i], above / direction[i]));
    forward = std::min(forward, std::max(below / direction[i], above / direction[i]));
  }
  add_multiple(x, context.random().uniform(backward, forward), direction);
  return x;
}

class HitAndRun final : public BoxSolver {
  void begin(Context& /*context*/, const Box& /*box*/) override { failures_ = 0; }
  void take_up(Context& /*context*/) override { failures_ = 0; }

  Stop search(Context& context, const Box& box) override {
    context.evaluate(point_on_random_chord(context, box));
    failures_ = context.improved() ? 0 : failures_ + 1;
    return failures_ >= context.count("patience") ? "stagnation" : "";
  }

  std::size_t failures_ = 0;
};

const Registration hit_and_run_step{StepType{
    .name = "hit_and_run",
    .kind = StepKind::solver,
    .about = "Improving hit-and-run: draws a random line through the incumbent, and evaluates a uniformly random point "
             "on the part of it that lies in the box.",
    .example = "hit_and_run: {radius: 2}",
    .parameters =
        {
            parameter::whole("patience", "500 * n", at_least(1).or_infinite(),
                             "It finishes after this many points in a row without an improvement."),
            box_radius_parameter(),
        },
    .make = stateful<HitAndRun>,
    .words = Words::polled,
}};

}  // namespace
}  // namespace sonde
