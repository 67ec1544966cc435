// Mesh adaptive direct search (Audet and Dennis 2006), as in algorithm 8 of the PCA-MADS thesis.

#include "algorithms/mesh/direct_search.hpp"
#include "algorithms/mesh/mesh_scope.hpp"
#include "algorithms/mesh/progressive_barrier.hpp"
#include "algorithms/shared/geometry.hpp"

namespace sonde {
namespace {

class Mads final : public DirectSearch {
  std::unique_ptr<MeshRule> first_mesh(const Context& context, double frame) const override {
    return context.word("mesh") == "isotropic" ? isotropic_mesh(frame) : anisotropic_mesh(context.variables(), frame);
  }

  void poll(Context& context, Scope& on_mesh) override { context.steps("poll").first_success(on_mesh); }

  /// With a progressive barrier there are two centres: the best point, and an infeasible one of lower objective.
  Finding explore(Context& context, const Mesh& mesh, const Vector& finest) override {
    const Point best = context.incumbent();
    if (best.constraints().empty() || best.hard_violation() > 0 || context.word("barrier") == "extreme") {
      return DirectSearch::explore(context, mesh, finest);
    }
    if (!barrier_) barrier_ = std::make_unique<ProgressiveBarrier>(context.number("max_violation"));
    barrier_->observe(best);
    barrier_->begin_iteration();
    const Point outside = barrier_->incumbent();
    const bool has_two_centres = outside && outside.value() < best.value();
    const bool is_outside_first =
        has_two_centres && best.feasible() && outside.value() < best.value() - context.number("trigger");

    const std::size_t known_points = context.scope().history().appended();
    Finding finding;
    const auto try_around = [&](const Point& centre, std::string_view steps) {
      BarrierScope watched(context.scope(), *barrier_, centre);
      MeshScope on_mesh(watched, centre.x(), mesh, finest);
      context.steps(steps).first_success(on_mesh);
      if (watched.incumbent().number() != centre.number())
        finding.move = move_between(centre.x(), watched.incumbent().x());
    };
    try_around(best, "search");
    if (finding.move.empty()) try_around(is_outside_first ? outside : best, "poll");
    if (finding.move.empty() && has_two_centres) try_around(is_outside_first ? best : outside, "secondary_poll");
    finding.keeps_frame = finding.move.empty() && barrier_->has_partial_success();
    barrier_->end_iteration(finding.keeps_frame);
    if (context.improved() && context.incumbent().number() <= known_points) return {.keeps_frame = true};
    return finding;
  }

  std::unique_ptr<ProgressiveBarrier> barrier_;
};

const Registration mads_step{StepType{
    .name = "mads",
    .kind = StepKind::solver,
    .about = "Mesh adaptive direct search: searches, then polls if no search improved, then a larger or smaller frame.",
    .example = "mads: {search: [speculative], poll: ortho_poll}",
    .parameters = direct_search_parameters(
        "1",
        {
            parameter::steps("poll", "ortho_poll", "Tried in the same way if no search improved."),
            parameter::choice(
                "mesh", {"anisotropic", "isotropic"},
                "A frame for each variable on a 1-2-5 ladder, which ignores tau and omega; or one frame F, with mesh "
                "size min(F, F^2)."),
            parameter::number(
                "anisotropy", "0.1", between(0, 1),
                "Anisotropic mesh: a success enlarges the frames that it crossed by more than this share."),
            parameter::choice("barrier", {"progressive", "extreme"},
                              "It also polls around an infeasible point of lower objective, under a falling limit on "
                              "the violation; or all constraints are hard."),
            parameter::steps("secondary_poll", "ortho_poll: {directions: 2}",
                             "Progressive barrier: the poll around the other centre."),
            parameter::number("trigger", "0.1", at_least(0).or_infinite(),
                              "Progressive barrier: the infeasible centre gets the main poll if its objective is lower "
                              "by this much."),
            parameter::number("max_violation", "inf", at_least(0).or_infinite(),
                              "Progressive barrier: the first limit."),
        },
        "constraint_search"),
    .publishes = {output<Frame>(), output<Mesh>()},
    .make = stateful<Mads>,
}};

}  // namespace
}  // namespace sonde
