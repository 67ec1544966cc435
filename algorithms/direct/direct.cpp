// DIRECT, dividing rectangles (Jones, Perttunen and Stuckman 1993), with the test of Liu (2013).

#include <algorithm>
#include <cassert>

#include <sonde/toolkit/box_solver.hpp>

#include "algorithms/direct/partition.hpp"
#include "algorithms/shared/memory.hpp"

namespace sonde {
namespace {

class Direct final : public BoxSolver {
  void begin(Context& context, const Box& box) override {
    require_memory(4 * square(real(context.dimension())), "one division of direct");
    first_values_.clear();
    failures_ = 0;
    count_ = 0;
    mean_ = 0;
    worst_ = merit(context.incumbent());
    partition_ = Partition(context.dimension(), values_at(context, box, {Vector(context.dimension(), 0.5)}).front());
  }

  Stop search(Context& context, const Box& box) override {
    // The least value may be another step's, which then spares the rectangles that cannot beat it.
    const double least = merit(context.incumbent());
    const double margin = context.word("margin") == "spread" ? spread_above(least) : least;
    const double threshold = least - context.number("eta") * std::abs(margin);
    auto chosen = partition_.take_potentially_optimal(threshold, worst_);
    if (chosen.empty()) return "min_step";
    const double least_side =
        context.number("min_step") / scaled_distance(context.variables(), box.lower(), box.upper());
    std::erase_if(chosen, [&](const auto& rectangle) { return partition_.longest_side(rectangle) < least_side; });

    const std::size_t points = divide_all(context, box, chosen);
    failures_ = context.improved() ? 0 : failures_ + points;
    return failures_ >= context.count("patience") ? "stagnation" : "";
  }

  /// Evaluates the probes of all the rectangles as one batch, and divides each. Returns the number of probes.
  std::size_t divide_all(Context& context, const Box& box, const std::vector<Partition::Rectangle>& rectangles) {
    std::vector<Vector> probes;
    std::vector<std::size_t> ends{0};
    for (const Partition::Rectangle& rectangle : rectangles) {
      std::ranges::move(partition_.probes_of(rectangle), std::back_inserter(probes));
      ends.push_back(probes.size());
    }
    const Vector values = values_at(context, box, std::move(probes));
    assert(values.size() == ends.back());
    for (std::size_t k = 0; k < rectangles.size(); ++k) {
      partition_.divide(rectangles[k], std::span(values).subspan(ends[k], ends[k + 1] - ends[k]));
    }
    return values.size();
  }

  void take_up(Context& /*context*/) override { failures_ = 0; }

  /// Returns f_mean - f_min, capped by way of the lower quartile in case a few huge penalties make up the mean.
  double spread_above(double least) {
    constexpr double most_quartiles = 1000;  // This multiple was chosen by trial.
    if (first_values_.empty()) return 0;
    const auto quartile = first_values_.begin() + std::ssize(first_values_) / 4;
    std::ranges::nth_element(first_values_, quartile);
    return std::min(mean_ - least, most_quartiles * (*quartile - least));
  }

  /// Evaluates points of the unit cube, and adds their values to the statistics.
  Vector values_at(Context& context, const Box& box, std::vector<Vector> units) {
    constexpr std::size_t quartile_sample = 1000;  // The quartile is taken from the first values, to bound its cost.
    for (Vector& unit : units) unit = box.at(std::move(unit));
    Vector values;
    for (const Point& point : context.evaluate_batch(std::move(units))) {
      const double value = values.emplace_back(merit(point));
      if (std::isinf(value)) continue;
      if (first_values_.size() < quartile_sample) first_values_.push_back(value);
      count_ += 1;
      mean_ += value / count_ - mean_ / count_;
      worst_ = std::max(worst_, value);
    }
    return values;
  }

  Partition partition_;
  double count_ = 0;  ///< The count, the mean and the worst are of the finite values alone.
  double mean_ = 0;
  double worst_ = 0;
  Vector first_values_;
  std::size_t failures_ = 0;
};

const Registration direct_step{StepType{
    .name = "direct",
    .kind = StepKind::solver,
    .about =
        "DIRECT: divides, as one batch, each rectangle that could hold the least value for some Lipschitz constant.",
    .example = "direct: {margin: value, eta: 1e-4}",
    .parameters =
        {
            parameter::choice("margin", {"spread", "value"},
                              "The gain that a rectangle must promise to be divided. `value` asks for eta |f_min|, as "
                              "in the original method. `spread` asks for eta |f_min - f_mean|, which does not change "
                              "when a constant is added to f."),
            parameter::number("eta", "1e-8", at_least(0),
                              "The factor in `margin`, which the original paper calls epsilon. A larger one makes the "
                              "search more global."),
            parameter::number("min_step", "1e-10", above(0),
                              "A rectangle is not divided once its longest side is below this, in scaled units."),
            parameter::whole("patience", "5000 * n", at_least(1).or_infinite(),
                             "It finishes after this many points in a row without an improvement."),
            box_radius_parameter(),
        },
    .make = stateful<Direct>,
    .words = Words::polled,
}};

}  // namespace
}  // namespace sonde
