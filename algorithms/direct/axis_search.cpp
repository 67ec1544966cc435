#include <sonde/toolkit/box_solver.hpp>

#include "algorithms/direct/line_table.hpp"

namespace sonde {
namespace {

/// This solver keeps a table of values along each variable. In an additive function, what is known along one variable
/// stays true while the others move.
class AxisSearch final : public BoxSolver {
  void begin(Context& context, const Box& box) override {
    centre_ = context.incumbent();
    tables_.clear();
    for (std::size_t i = 0; i < context.dimension(); ++i) {
      tables_.emplace_back(box.lower()[i], box.upper()[i], stride(context, i, context.number("min_step")));
      tables_.back().add({centre_.x()[i], 0});
    }
  }

  Stop search(Context& context, const Box& box) override {
    if (tables_mislead(context)) begin(context, box);
    for (std::size_t visited = 0; visited < tables_.size(); ++visited) {
      turn_ = (turn_ + 1) % tables_.size();
      if (const auto place = next_place(context, turn_)) {
        try_place(context, turn_, *place);
        return {};
      }
    }
    return "points";
  }

  /// Tells whether the variables visibly interact: the incumbent is better than the centre, though each of its
  /// coordinates has been tried in vain.
  bool tables_mislead(const Context& context) const {
    constexpr double rounding = 1e-9;
    const Point& incumbent = context.incumbent();
    const bool centre_is_as_good = merit(centre_) - merit(incumbent) <= rounding * std::abs(merit(incumbent));
    if (centre_is_as_good) return false;
    for (std::size_t i = 0; i < tables_.size(); ++i) {
      if (!tables_[i].knows(incumbent.x()[i])) return false;
    }
    return true;
  }

  /// Returns the value of variable i to try next. If another step has found a better point, its value comes first.
  std::optional<double> next_place(const Context& context, std::size_t i) const {
    const Point& incumbent = context.incumbent();
    if (incumbent.better_than(centre_) && !tables_[i].knows(incumbent.x()[i])) return incumbent.x()[i];
    return tables_[i].size() < context.count("points") ? tables_[i].next() : std::nullopt;
  }

  void try_place(Context& context, std::size_t i, double place) {
    Vector x = centre_.x();
    x[i] = place;
    const Point point = context.evaluate(std::move(x));
    const double value = tables_[i].best().value + (merit(point) - merit(centre_));
    tables_[i].add({point.x()[i], value});
    tables_[i].add({place, value});  // Without the unrounded place, the table could ask for it for ever.
    if (merit(point) < merit(centre_)) centre_ = point;
  }

  Point centre_;  ///< The centre has the best known value of each variable.
  std::vector<LineTable> tables_;
  std::size_t turn_ = 0;
};

const Registration axis_search_step{StepType{
    .name = "axis_search",
    .kind = StepKind::solver,
    .about = "Runs a global one-dimensional search along each variable, taking the variables in turn with one point "
             "for each call. It suits separable functions, even those with many local minima.",
    .example = "axis_search: {points: 30}",
    .parameters =
        {
            parameter::whole("points", "200", at_least(2),
                             "It finishes when it knows this many points along each variable."),
            parameter::number("min_step", "1e-10", above(0),
                              "Two values of a variable count as one if they are closer than this, in scaled units."),
            box_radius_parameter(),
        },
    .make = stateful<AxisSearch>,
    .words = Words::polled,
}};

}  // namespace
}  // namespace sonde
