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
      if (!context.improved() && context.word("directions") != "2n") poll_axes_if_hemmed_in(context, *on_mesh.mesh());
    }
  }

  /// Near a bound the directions must include those along it (Lewis and Torczon 1999). A granular variable is bound
  /// too.
  static void poll_axes_if_hemmed_in(Context& context, const Mesh& mesh) {
    const Variables& variables = context.variables();
    const Vector& x = context.incumbent().x();
    bool hemmed_in = false;
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double room = std::min(x[i] - variables.lower()[i], variables.upper()[i] - x[i]);
      hemmed_in = hemmed_in || room < mesh.frame(i) || variables.granularity()[i] >= mesh.frame(i);
    }
    if (!hemmed_in) return;
    PollSet set(context, mesh);
    for (std::size_t k = 0; k < 2 * context.dimension(); ++k) {
      if (set.succeeds(axis_direction(context.dimension(), k), 1)) return;
    }
    set.complete();
  }
};

std::string objection_to_pattern(const std::vector<Vector>& directions) {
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
            parameter::rows("directions", "2n", objection_to_pattern,
                            "The axes and their opposites; the axes and their negative sum; or your own, in frames.")
                .or_word("2n")
                .or_word("n+1"),
            last_success_first_parameter(),
            parameter::steps("poll", unset, "Steps that poll in place of `directions`."),
        }),
    .reads = {hint<Prediction>()},
    .publishes = {output<Frame>(), output<Mesh>()},
    .make = stateful<Gps>,
}};

}  // namespace
}  // namespace sonde
