#include "algorithms/direct/line_table.hpp"
#include "algorithms/shared/box_solver.hpp"

namespace sonde {
namespace {

/// In an additive function, what is known along one variable stays true while the others move.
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
    if (misses_incumbent(context)) begin(context, box);
    for (std::size_t visited = 0; visited < tables_.size(); ++visited) {
      turn_ = (turn_ + 1) % tables_.size();
      if (const auto place = next_place(context, turn_)) {
        try_place(context, turn_, *place);
        return {};
      }
    }
    return "points";
  }

  /// It has tried each value of a better incumbent in vain, so the variables interact and its tables mislead.
  bool misses_incumbent(const Context& context) const {
    const Point& incumbent = context.incumbent();
    if (merit(centre_) - merit(incumbent) <= 1e-9 * std::abs(merit(incumbent))) return false;
    for (std::size_t i = 0; i < tables_.size(); ++i) {
      if (!tables_[i].knows(incumbent.x()[i])) return false;
    }
    return true;
  }

  /// Where another step has done better, its value of the variable comes first.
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
    tables_[i].add({place, value});  // or rounding could make it ask for the same place for ever
    if (merit(point) < merit(centre_)) centre_ = point;
  }

  Point centre_;  ///< Has the best known value of each variable.
  std::vector<LineTable> tables_;
  std::size_t turn_ = 0;
};

const Registration axis_search_step{StepType{
    .name = "axis_search",
    .kind = StepKind::solver,
    .about = "Tries one point of a global search along each variable in turn. It suits a sum of functions of one "
             "variable each.",
    .example = "axis_search: {points: 30}",
    .parameters =
        {
            parameter::whole("points", "200", at_least(2), "It finishes with so many for each variable."),
            parameter::number("min_step", "1e-10", above(0),
                              "Values of a variable that are closer, in scaled units, count as one."),
            box_radius_parameter(),
        },
    .make = stateful<AxisSearch>,
}};

}  // namespace
}  // namespace sonde
