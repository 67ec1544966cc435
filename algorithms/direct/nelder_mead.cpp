#include <algorithm>

#include "algorithms/direct/nelder_mead_moves.hpp"

namespace sonde {
namespace {

/// Runs Nelder-Mead as the search of a direct search. Each call begins from the history, and ends where a shrink is
/// due, since the poll does that job.
void search_with_simplex(Context& context) {
  Simplex vertices = simplex_from_history(context, context.number("search_frames"));
  if (vertices.empty()) return;
  MovingSimplex simplex(context, std::move(vertices));
  for (std::size_t moves = context.count("search_moves"); moves > 0; --moves) {
    const std::size_t known = context.scope().evaluations();
    const bool is_shrink_due = !simplex.move(context);
    const bool found_new_point = context.scope().evaluations() != known;
    if (is_shrink_due || !found_new_point) return;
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
    constexpr double most_sizes = 4;  // A farther vertex would make a needle of the simplex. It was chosen by trial.
    const bool is_out_of_reach = distance > most_sizes * size_of(simplex_.vertices(), context.variables());
    if (is_out_of_reach) {
      start(context, std::min(distance, first_step(context)));
    } else {
      simplex_.replace_worst({incumbent.x(), incumbent});
    }
  }

  std::optional<double> step_size(const Context& context) const override {
    if (context.mesh() != nullptr) return {};
    return size_of(simplex_.vertices(), context.variables());
  }

  Stop advance(Context& context) override {
    if (context.mesh() != nullptr) {
      search_with_simplex(context);
      return {};
    }
    const Point best = simplex_.best().point;
    if (!simplex_.move(context)) simplex_.shrink(context);
    failures_ = simplex_.best().point.better_than(best) ? 0 : failures_ + 1;

    if (has_collapsed(context)) return stop_or_retry(context);
    const bool has_stagnated = may_restart(context) && failures_ >= context.count("restart");
    if (has_stagnated) begin_again(context, size_of(simplex_.vertices(), context.variables()) / 2);
    return {};
  }

  static bool may_restart(const Context& context) { return context.word("restart") != "never"; }

  /// A simplex can collapse away from a minimum, so it stops only when a fresh one has collapsed in the same place.
  Stop stop_or_retry(Context& context) {
    // Both constants were chosen by trial.
    constexpr double least_size_in_min_steps = 1000;
    constexpr double size_reduction = 10;
    const double travelled = scaled_distance(context.variables(), first_best_, simplex_.best().x);
    const double least_size = least_size_in_min_steps * context.number("min_step");
    const bool is_confirmed = is_retry_ && travelled < least_size;
    if (is_confirmed || !may_restart(context)) return "min_step";
    begin_again(context, std::max(least_size, std::min(travelled, first_step(context)) / size_reduction));
    is_retry_ = true;
    return {};
  }

  /// The worst vertex is tested first, because that costs O(n) and the whole size O(n²).
  bool has_collapsed(const Context& context) const {
    const double min_step = context.number("min_step");
    return scaled_distance(context.variables(), simplex_.best().x, simplex_.worst().x) < min_step &&
           size_of(simplex_.vertices(), context.variables()) < min_step;
  }

  void begin_again(Context& context, double step) { begin_with(context, axis_simplex(context, simplex_.best(), step)); }

  void begin_with(const Context& context, Simplex vertices) {
    simplex_ = MovingSimplex(context, std::move(vertices));
    first_best_ = simplex_.best().x;
    failures_ = 0;
  }

  MovingSimplex simplex_;
  Vector first_best_;
  std::size_t failures_ = 0;
  bool is_retry_ = false;
};

const Registration nelder_mead_step{StepType{
    .name = "nelder_mead",
    .kind = StepKind::solver,
    .about = "The Nelder-Mead simplex method. With several slots, it evaluates the reflection, the expansion and the "
             "contractions at once. As the search of a direct search such as `mads`, it builds its simplex "
             "from the history, and ignores `simplex`, `initial_step`, `min_step` and `restart`.",
    .example = "nelder_mead: {coefficients: standard}",
    .parameters = solver_parameters(
        "5",
        {
            simplex_parameter(),
            parameter::choice("coefficients", {"adaptive", "standard", "chebyshev"},
                              "The coefficients of reflection, expansion, contraction and shrink. `standard` is 1, 2, "
                              "1/2 and 1/2. `adaptive` (Gao and Han) and `chebyshev` (Mehta) depend on the dimension. "
                              "The next four parameters override them."),
            parameter::number("reflection", unset, above(0),
                              "The reflected point is c + reflection (c - w), for the worst vertex w and the centroid "
                              "c of the others."),
            parameter::number("expansion", unset, above(1),
                              "The expanded point is c + expansion (c - w). It is tried when the reflected point beats "
                              "every vertex."),
            parameter::number("contraction", unset, strictly_between(0, 1),
                              "The contracted point is c ± contraction (c - w). It is tried when the reflected point "
                              "beats no vertex, or only w."),
            parameter::number("shrink", unset, strictly_between(0, 1),
                              "The factor by which the simplex shrinks towards its best vertex after a failed "
                              "contraction. `never` accepts every contraction.")
                .or_word("never"),
            parameter::number("perturbation", "0", between(0, 1),
                              "Moves the centroid at random before reflection and expansion, by this share of the "
                              "distance from the best vertex to the worst."),
            parameter::whole("restart", "10 * (n + 1)", at_least(1),
                             "It builds a fresh simplex after this many iterations without an improvement, and also "
                             "when the simplex collapses. `never` turns off both.")
                .or_word("never"),
            parameter::number("search_frames", "8", above(0).or_infinite(),
                              "As a search, it takes its vertices from within this many frames of the incumbent."),
            parameter::whole("search_moves", "40 * n", at_least(1),
                             "As a search, it makes at most this many moves in one call."),
        }),
    .history = latest_points(100, 10),
    .make = stateful<NelderMead>,
    .words = Words::polled,
    .parallel_revision = 2,
}};

}  // namespace
}  // namespace sonde
