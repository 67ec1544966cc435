#include <algorithm>

#include "algorithms/direct/nelder_mead_moves.hpp"

namespace sonde {
namespace {

/// Each call begins from the history, and ends where a shrink is due: the poll does that job.
void search_with_simplex(Context& context) {
  Simplex vertices = simplex_from_history(context, context.number("search_frames"));
  if (vertices.empty()) return;
  MovingSimplex simplex(context, std::move(vertices));
  for (std::size_t moves = context.count("search_moves"); moves > 0; --moves) {
    const std::size_t known = context.scope().evaluations();
    if (!simplex.move(context) || context.scope().evaluations() == known) return;
  }
}

class NelderMead final : public Solver {
  void start(Context& context, double step) override {
    if (context.mesh() != nullptr) return;
    begin_with(context, first_simplex(context, step, !simplex_.vertices().empty()));
    is_retry_ = false;
  }

  void take_up(Context& context) override {
    if (context.mesh() != nullptr) return;
    const Point& incumbent = context.incumbent();
    const double distance = scaled_distance(context.variables(), simplex_.best().x, incumbent.x());
    if (distance > 4 * size_of(simplex_.vertices(), context.variables())) {
      start(context, std::min(distance, first_step(context)));
    } else {
      simplex_.replace_worst({incumbent.x(), incumbent});
    }
  }

  Stop advance(Context& context) override {
    if (context.mesh() != nullptr) {
      search_with_simplex(context);
      return {};
    }
    const Point best = simplex_.best().point;
    if (!simplex_.move(context)) simplex_.shrink(context);
    idle_ = simplex_.best().point.better_than(best) ? 0 : idle_ + 1;

    const bool restarts = context.word("restart") != "never";
    if (has_collapsed(context)) {
      // A simplex can collapse away from a minimum. Only a fresh one that finds nothing confirms it.
      const double travelled = scaled_distance(context.variables(), first_best_, simplex_.best().x);
      const double least = 1000 * context.number("min_step");
      if (!restarts || (is_retry_ && travelled < least)) return "min_step";
      begin_again(context, std::max(least, std::min(travelled, first_step(context)) / 10));
      is_retry_ = true;
    } else if (restarts && idle_ >= context.count("restart")) {
      begin_again(context, size_of(simplex_.vertices(), context.variables()) / 2);
    }
    return {};
  }

  bool has_collapsed(const Context& context) const {
    const double min_step = context.number("min_step");
    return scaled_distance(context.variables(), simplex_.best().x, simplex_.worst().x) < min_step &&
           size_of(simplex_.vertices(), context.variables()) < min_step;
  }

  void begin_again(Context& context, double step) { begin_with(context, axis_simplex(context, simplex_.best(), step)); }

  void begin_with(const Context& context, Simplex vertices) {
    simplex_ = MovingSimplex(context, std::move(vertices));
    first_best_ = simplex_.best().x;
    idle_ = 0;
  }

  MovingSimplex simplex_;
  Vector first_best_;
  std::size_t idle_ = 0;
  bool is_retry_ = false;
};

const Registration nelder_mead_step{StepType{
    .name = "nelder_mead",
    .kind = StepKind::solver,
    .about = "Moves the worst vertex of a simplex through the others. As a search, it takes its simplex from the "
             "history, and ignores `simplex`, the steps and `restart`.",
    .example = "nelder_mead: {coefficients: standard}",
    .parameters = solver_parameters(
        "5",
        {
            simplex_parameter(),
            parameter::choice(
                "coefficients", {"adaptive", "standard", "chebyshev"},
                "Gao and Han's for the dimension; 1, 2, 1/2 and 1/2; or Chebyshev nodes. The next four override them."),
            parameter::number("reflection", unset, above(0),
                              "A trial is c + coefficient (c - worst), for the centroid c."),
            parameter::number("expansion", unset, above(1), "Tried when the reflection is the best point."),
            parameter::number("contraction", unset, strictly_between(0, 1),
                              "Tried to either side when the reflection is poor."),
            parameter::number("shrink", unset, strictly_between(0, 1),
                              "Scales the simplex if the contraction fails. `never` accepts every contraction.")
                .or_word("never"),
            parameter::number(
                "perturbation", "0", between(0, 1),
                "Moves c at random, for reflection and expansion, by this share of the distance from best to worst."),
            parameter::whole("restart", "10 * (n + 1)", at_least(1),
                             "A fresh simplex follows so many iterations without a gain, and a collapse.")
                .or_word("never"),
            parameter::number("search_frames", "8", above(0).or_infinite(),
                              "As a search: vertices lie within so many frames of the incumbent."),
            parameter::whole("search_moves", "40 * n", at_least(1), "As a search: the most moves in one call."),
        }),
    .history = latest_points(100, 10),
    .make = stateful<NelderMead>,
}};

}  // namespace
}  // namespace sonde
