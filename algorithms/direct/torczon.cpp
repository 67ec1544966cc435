// Multidirectional search (Torczon 1989). The simplex keeps its shape, so it cannot flatten as Nelder and Mead's can.

#include "algorithms/direct/simplex.hpp"

namespace sonde {
namespace {

class Torczon final : public Solver {
  void start(Context& context, double step) override { simplex_ = first_simplex(context, step, !simplex_.empty()); }

  void take_up(Context& context) override {
    const double distance = scaled_distance(context.variables(), simplex_.front().x, context.incumbent().x());
    start(context, std::max(size_of(simplex_, context.variables()), std::min(distance, first_step(context))));
  }

  std::optional<double> step_size(const Context& context) const override {
    return size_of(simplex_, context.variables());
  }

  Stop advance(Context& context) override {
    Simplex reflected = scaled_about_best(context, simplex_, -1);
    if (reflected.front().better_than(simplex_.front())) {
      Simplex expanded = scaled_about_best(context, simplex_, -context.number("expansion"));
      simplex_ = std::move(expanded.front().better_than(reflected.front()) ? expanded : reflected);
      if (is_flattened_by_bound(context.variables())) {
        simplex_ = axis_simplex(context, simplex_.front(), size_of(simplex_, context.variables()));
      }
    } else {
      simplex_ = scaled_about_best(context, simplex_, context.number("contraction"));
    }
    return size_of(simplex_, context.variables()) < context.number("min_step") ? "min_step" : "";
  }

  /// Tells whether a vertex lies on a bound. Clipping changes the shape, and only edges along the axes can follow it.
  bool is_flattened_by_bound(const Variables& variables) const {
    return std::ranges::any_of(simplex_, [&](const Vertex& vertex) {
      for (std::size_t i = 0; i < vertex.x.size(); ++i) {
        if (vertex.x[i] == variables.lower()[i] || vertex.x[i] == variables.upper()[i]) return true;
      }
      return false;
    });
  }

  Simplex simplex_;
};

const Registration torczon_step{StepType{
    .name = "torczon",
    .kind = StepKind::solver,
    .about = "Multidirectional search: reflects, expands or contracts a whole simplex about its best vertex, each as "
             "one batch.",
    .example = "torczon: {initial_step: 2}",
    .parameters =
        solver_parameters("2",
                          {
                              simplex_parameter(),
                              parameter::number("expansion", "2", above(1),
                                                "The factor by which an expansion lengthens the simplex's edges."),
                              parameter::number("contraction", "0.5", strictly_between(0, 1),
                                                "The factor by which a contraction shortens them."),
                          }),
    .make = stateful<Torczon>,
    .words = Words::polled,
}};

}  // namespace
}  // namespace sonde
