// Generalized pattern search (Torczon 1997), as in algorithm 7 of the PCA-MADS thesis.

#include "algorithms/mesh/pattern_search.hpp"
#include "algorithms/mesh/poll_set.hpp"
#include "algorithms/mesh/spanning.hpp"

namespace sonde {
namespace {

class Gps final : public PatternSearch {
  std::size_t pattern_size(const Context& context) const override {
    if (context.word("directions") == "2n") return PatternSearch::pattern_size(context);
    return context.word("directions") == "n+1" ? context.dimension() + 1 : context.rows("directions").size();
  }

  Vector direction(const Context& context, std::size_t k) const override {
    if (context.word("directions") == "2n") return axis_direction(context.dimension(), k);
    if (context.word("directions") != "n+1") return context.rows("directions")[k];
    return k < context.dimension() ? axis_direction(context.dimension(), 2 * k) : Vector(context.dimension(), -1);
  }

  void poll(Context& context, Scope& on_mesh) override {
    if (context.given("poll")) {
      context.steps("poll").first_success(on_mesh);
    } else {
      PatternSearch::poll(context, on_mesh);
      if (!context.improved() && context.word("directions") != "2n") poll_axes_near_boundary(context, *on_mesh.mesh());
    }
  }

  /// Polls the axes too if a bound lies within the frame, since the directions must then include those along the bound
  /// (Lewis and Torczon 1999). A granularity as large as the frame confines a variable in the same way.
  static void poll_axes_near_boundary(Context& context, const Mesh& mesh) {
    const Variables& variables = context.variables();
    const Vector& x = context.incumbent().x();
    bool is_near_boundary = false;
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double room = std::min(x[i] - variables.lower()[i], variables.upper()[i] - x[i]);
      is_near_boundary = is_near_boundary || room < mesh.frame(i) || variables.granularity()[i] >= mesh.frame(i);
    }
    if (!is_near_boundary) return;
    PollSet set(context, mesh);
    for (std::size_t k = 0; k < 2 * context.dimension(); ++k) {
      if (set.succeeds(axis_direction(context.dimension(), k), 1)) return;
    }
    set.complete();
  }
};

std::string error_in_pattern(const std::vector<Vector>& directions) {
  return spans_positively(directions) ? "" : "these directions do not span positively, so some way down is never tried";
}

const Registration gps_step{StepType{
    .name = "gps",
    .kind = StepKind::solver,
    .about = "Generalized pattern search: searches, then polls along a fixed positive spanning set.",
    .example = "gps: {directions: n+1, search: [speculative]}",
    .parameters = direct_search_parameters(
        "1",
        {
            parameter::rows("directions", "2n", error_in_pattern,
                            "The poll directions. `2n` is the axes and their opposites, and `n+1` the axes and their "
                            "negative sum. Your own rows are measured in frame sizes.")
                .or_word("2n")
                .or_word("n+1"),
            last_success_first_parameter(),
            parameter::steps("poll", unset, "Steps that poll in place of `directions`."),
        }),
    .reads = {hint<Prediction>()},
    .publishes = {output<Frame>(), output<Mesh>()},
    .make = stateful<Gps>,
    .words = Words::polled,
}};

}  // namespace
}  // namespace sonde
