#include <map>

#include <sonde/toolkit/box_solver.hpp>

#include "algorithms/direct/line_table.hpp"

namespace sonde {
namespace {

/// This solver keeps a table of values along each variable. In an additive function, what is known along one variable
/// stays true while the others move.
class AxisSearch final : public BoxSolver {
  /// A probe moves one variable of the centre to another place.
  struct Probe {
    std::size_t variable;
    double place;
  };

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
    const std::vector<Probe> probes = next_probes(context);
    if (probes.empty()) return "points";
    try_probes(context, probes);
    if (!std::isfinite(merit(centre_))) begin(context, box);
    return {};
  }

  /// Gives each slot a place to try, taking the variables in turn. A variable that comes round again takes its earlier
  /// places of this round for failures, and so looks elsewhere.
  std::vector<Probe> next_probes(const Context& context) {
    std::vector<Probe> probes;
    for (std::size_t passed = 0; passed < tables_.size() && probes.size() < context.slots();) {
      turn_ = (turn_ + 1) % tables_.size();
      LineTable planned = tables_[turn_];
      for (const Probe& probe : probes) {
        if (probe.variable == turn_) planned.add({probe.place, infinity});
      }
      const double place = next_place(context, turn_, planned).value_or(not_a_number);
      passed = std::isnan(place) ? passed + 1 : 0;
      if (passed == 0) probes.push_back({turn_, place});
    }
    return probes;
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
  std::optional<double> next_place(const Context& context, std::size_t i, const LineTable& table) const {
    const Point& incumbent = context.incumbent();
    if (incumbent.better_than(centre_) && !table.knows(incumbent.x()[i])) return incumbent.x()[i];
    return table.size() < context.count("points") ? table.next() : std::nullopt;
  }

  /// Evaluates the probes as one batch. If several variables gain, one more point joins their best values.
  void try_probes(Context& context, const std::vector<Probe>& probes) {
    std::vector<Vector> batch(probes.size(), centre_.x());
    Vector centre_values(probes.size());
    for (std::size_t k = 0; k < probes.size(); ++k) {
      batch[k][probes[k].variable] = probes[k].place;
      centre_values[k] = tables_[probes[k].variable].best().value;
    }
    const std::vector<Point> points = context.evaluate_batch(std::move(batch));
    std::map<std::size_t, Point> gains;  // Each variable that gains has its best point here.
    for (std::size_t k = 0; k < probes.size(); ++k) {
      const auto [i, place] = probes[k];
      const double value = centre_values[k] + (merit(points[k]) - merit(centre_));
      tables_[i].add({points[k].x()[i], value});
      tables_[i].add({place, value});  // Without the unrounded place, the table could ask for it for ever.
      if (merit(points[k]) < merit(gains.contains(i) ? gains[i] : centre_)) gains[i] = points[k];
    }
    if (gains.empty()) return;
    Vector joined = centre_.x();
    for (const auto& [i, point] : gains) joined[i] = point.x()[i];
    centre_ = gains.size() > 1 ? context.evaluate(std::move(joined)) : gains.begin()->second;
  }

  Point centre_;  ///< The centre has the best known value of each variable.
  std::vector<LineTable> tables_;
  std::size_t turn_ = 0;
};

const Registration axis_search_step{StepType{
    .name = "axis_search",
    .kind = StepKind::solver,
    .about = "Runs a global one-dimensional search along each variable, taking the variables in turn with one point "
             "for each slot. It suits separable functions, even those with many local minima.",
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
    .parallel_revision = 2,
}};

}  // namespace
}  // namespace sonde
