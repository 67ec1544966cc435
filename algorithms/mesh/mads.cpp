// Mesh adaptive direct search (Audet and Dennis 2006), as in algorithm 8 of the PCA-MADS thesis.

#include <sonde/toolkit/geometry.hpp>

#include "algorithms/mesh/direct_search.hpp"
#include "algorithms/mesh/mesh_scope.hpp"
#include "algorithms/mesh/progressive_barrier.hpp"

namespace sonde {
namespace {

class Mads final : public DirectSearch {
  std::unique_ptr<MeshRule> first_mesh(const Context& context, double frame) const override {
    return context.word("mesh") == "isotropic" ? isotropic_mesh(frame) : anisotropic_mesh(context.variables(), frame);
  }

  void poll(Context& context, Scope& on_mesh) override { context.steps("poll").first_success(on_mesh); }

  /// Searches and polls under the progressive barrier (Audet and Dennis 2009), which has two poll centres: the best
  /// point, and an infeasible one of lower objective.
  Finding explore(Context& context, const Mesh& mesh, const Vector& finest) override {
    const Point best = context.incumbent();
    const bool uses_progressive_barrier =
        !best.constraints().empty() && best.hard_violation() == 0 && context.word("barrier") != "extreme";
    if (!uses_progressive_barrier) return DirectSearch::explore(context, mesh, finest);

    if (!barrier_) barrier_ = std::make_unique<ProgressiveBarrier>(context.number("max_violation"));
    barrier_->observe(best);
    barrier_->begin_iteration();
    const Point infeasible = barrier_->incumbent();
    const bool has_two_centres = infeasible && infeasible.value() < best.value();
    const bool infeasible_is_primary =
        has_two_centres && best.feasible() && infeasible.value() < best.value() - context.number("trigger");

    const std::size_t known_points = context.scope().history().appended();
    Finding finding;
    const auto try_around = [&](const Point& centre, std::string_view steps) {
      BarrierScope under_barrier(context.scope(), *barrier_, centre);
      MeshScope on_mesh(under_barrier, centre.x(), mesh, finest);
      context.steps(steps).first_success(on_mesh);
      if (under_barrier.incumbent().number() != centre.number())
        finding.move = move_between(centre.x(), under_barrier.incumbent().x());
    };
    try_around(best, "search");
    if (finding.move.empty()) try_around(infeasible_is_primary ? infeasible : best, "poll");
    if (finding.move.empty() && has_two_centres)
      try_around(infeasible_is_primary ? best : infeasible, "secondary_poll");
    finding.keeps_frame = finding.move.empty() && barrier_->has_partial_success();
    barrier_->end_iteration(finding.keeps_frame);
    // An old point can take the lead when values change, as under smoothing.
    const bool old_point_leads = context.improved() && context.incumbent().number() <= known_points;
    if (old_point_leads) return {.keeps_frame = true};
    return finding;
  }

  std::unique_ptr<ProgressiveBarrier> barrier_;
};

const Registration mads_step{StepType{
    .name = "mads",
    .kind = StepKind::solver,
    .about = "Mesh adaptive direct search. An iteration searches, polls if the search did not improve, and then "
             "enlarges or shrinks the frame.",
    .example = "mads: {search: [speculative], poll: ortho_poll}",
    .parameters = direct_search_parameters(
        "1",
        {
            parameter::steps("poll", "ortho_poll",
                             "The poll steps. If no search step improved, they are tried in order until one does."),
            parameter::choice(
                "mesh", {"anisotropic", "isotropic"},
                "`anisotropic` gives each variable its own frame size, which moves through 1, 2, 5, 10, ... and "
                "ignores tau and the omegas. `isotropic` has one frame size F, and the mesh size min(F, F^2)."),
            parameter::number("anisotropy", "0.1", between(0, 1),
                              "With the anisotropic mesh, a success enlarges a variable's frame if it moved that "
                              "variable by more than this share of the frame."),
            parameter::choice("barrier", {"progressive", "extreme"},
                              "`progressive` also polls around an infeasible point of lower objective, under a falling "
                              "limit on the violation. `extreme` treats all constraints as hard."),
            parameter::steps(
                "secondary_poll", "ortho_poll: {directions: 2}",
                "With the progressive barrier, the poll around the centre that did not get the main poll."),
            parameter::number("trigger", "0.1", at_least(0).or_infinite(),
                              "With the progressive barrier, the infeasible centre gets the main poll if its objective "
                              "is below the feasible centre's by more than this."),
            parameter::number("max_violation", "inf", at_least(0).or_infinite(),
                              "The progressive barrier's first limit on the violation."),
        },
        "constraint_search"),
    .publishes = {output<Frame>(), output<Mesh>()},
    .make = stateful<Mads>,
    .words = Words::polled,
}};

}  // namespace
}  // namespace sonde
