#include <algorithm>

#include <sonde/toolkit/solver.hpp>
#include <sonde/values/derivatives.hpp>

#include "algorithms/shared/median.hpp"
#include "algorithms/shared/parabola.hpp"

namespace sonde {
namespace {

class ParabolicSweep final : public Solver {
  // Both constants were chosen by trial.
  static constexpr double most_lengths = 10;   // The third point lies within this many steps.
  static constexpr double least_gain = 0.001;  // The vertex must promise this share of what the two probes gained.

  /// A move of one variable has an offset, and a change of the merit that is expected of it.
  struct Move {
    std::size_t variable;
    double offset;
    double change;
  };

  void start(Context& context, double step) override {
    steps_.assign(context.dimension(), step);
    curvatures_.resize(context.dimension());
    order_.clear();
  }

  std::optional<double> step_size(const Context& /*context*/) const override { return std::ranges::max(steps_); }

  Stop advance(Context& context) override {
    if (order_.empty()) order_ = context.random().permutation(context.dimension());
    if (context.slots() > 1) {
      minimize_along_several(context, next_variables(context.slots()));
    } else {
      minimize_along(context, next_variables(1).front());
    }
    if (!order_.empty()) return {};
    publish_curvature(context);
    return std::ranges::max(steps_) < context.number("min_step") ? "min_step" : "";
  }

  /// Takes so many variables off the sweep, or all that are left if they would not make two such groups.
  std::vector<std::size_t> next_variables(std::size_t count) {
    if (order_.size() < 2 * count) count = order_.size();
    std::vector<std::size_t> taken(order_.end() - static_cast<std::ptrdiff_t>(count), order_.end());
    order_.resize(order_.size() - count);
    return taken;
  }

  void minimize_along(Context& context, std::size_t i) {
    const Point centre = context.incumbent();
    const Variables& variables = context.variables();
    const double scale = variables.scale()[i];
    const auto probe = [&](double offset) {
      Vector x = centre.x();
      x[i] += offset;
      const Point point = context.evaluate(std::move(x));
      return LinePoint{(point.x()[i] - centre.x()[i]) / scale, merit(point)};
    };
    const LinePoint base{0, merit(centre)};
    const double length = stride(context, i, steps_[i]);
    const auto offsets = offset_pair(variables, centre.x(), i, length);
    const LinePoint first = probe(offsets[0]);
    // After a gain, the second probe goes further the same way, unless a bound has already put both on one side.
    const bool goes_on = first.value < base.value && offsets[1] < 0;
    const LinePoint second = probe(goes_on ? 2 * offsets[0] : offsets[1]);
    LinePoint best = std::ranges::min({base, first, second}, {}, &LinePoint::value);
    const Parabola parabola(base, first, second);
    const double reach = most_lengths * length / scale;
    if (parabola.has_minimum()) {
      curvatures_[i] = parabola.curvature();
      const LinePoint vertex = parabola.minimum();
      const bool is_worth_trying = best.value - vertex.value > least_gain * (base.value - best.value);
      if (is_worth_trying)
        best = std::ranges::min({best, probe(std::clamp(vertex.t, -reach, reach) * scale)}, {}, &LinePoint::value);
    } else if (best.t != 0) {
      // The values fall and no minimum is in sight, so the third point goes as far as it may.
      best = std::ranges::min({best, probe(std::copysign(reach, best.t) * scale)}, {}, &LinePoint::value);
    }
    steps_[i] = std::max(std::abs(best.t), steps_[i]) / 2;
  }

  /// Probes both sides of each variable in one batch, and then makes their moves together, as Jacobi's method does.
  void minimize_along_several(Context& context, const std::vector<std::size_t>& group) {
    const Point centre = context.incumbent();
    std::vector<Vector> batch;
    batch.reserve(2 * group.size());
    for (const std::size_t i : group) {
      for (const double offset : offset_pair(context.variables(), centre.x(), i, stride(context, i, steps_[i])))
        batch.emplace_back(centre.x())[i] += offset;
    }
    const std::vector<Point> probes = context.evaluate_batch(std::move(batch));
    std::vector<Move> moves;
    moves.reserve(group.size());
    for (std::size_t k = 0; k < group.size(); ++k)
      moves.push_back(best_move(context, centre, group[k], std::span(probes).subspan(2 * k, 2)));
    std::erase_if(moves, [](const Move& move) { return !(move.change < 0); });
    std::ranges::stable_sort(moves, {}, &Move::change);
    if (!moves.empty()) context.evaluate_batch(combined_moves(centre.x(), moves, context.slots()));
    for (const std::size_t i : group) {
      const double moved = std::abs(context.incumbent().x()[i] - centre.x()[i]) / context.variables().scale()[i];
      steps_[i] = std::max(moved, steps_[i]) / 2;
    }
  }

  /// Returns the move to the vertex of the parabola through two probes, or else one far along the better of them.
  Move best_move(const Context& context, const Point& centre, std::size_t i, std::span<const Point> probes) {
    const double scale = context.variables().scale()[i];
    const auto on_line = [&](const Point& point) {
      return LinePoint{(point.x()[i] - centre.x()[i]) / scale, merit(point) - merit(centre)};
    };
    const LinePoint base{0, 0};
    const Parabola parabola(base, on_line(probes[0]), on_line(probes[1]));
    const double reach = most_lengths * stride(context, i, steps_[i]);
    if (parabola.has_minimum()) {
      curvatures_[i] = parabola.curvature();
      return {i, std::clamp(parabola.minimum().t * scale, -reach, reach), parabola.minimum().value};
    }
    const LinePoint best = std::ranges::min({base, on_line(probes[0]), on_line(probes[1])}, {}, &LinePoint::value);
    return {i, std::copysign(reach, best.t), best.value};
  }

  /// Variables that interact overshoot when they move together. So the points make all moves, then all at half their
  /// length, then the better half of them in the same way, and so on down to the best move alone.
  static std::vector<Vector> combined_moves(const Vector& centre, std::span<const Move> moves, std::size_t most) {
    std::vector<Vector> points;
    for (; !moves.empty(); moves = moves.first(moves.size() / 2)) {
      for (const double share : {1.0, 0.5}) {
        Vector& x = points.emplace_back(centre);
        for (const Move& move : moves) x[move.variable] += share * move.offset;
      }
    }
    points.resize(std::min(points.size(), most));
    return points;
  }

  /// Publishes the second derivatives. A variable that has shown no positive one gets the median of the others.
  void publish_curvature(Context& context) const {
    Vector seen = curvatures_;
    std::erase(seen, 0);
    if (seen.empty()) return;
    Curvature curvature{curvatures_};
    std::ranges::replace(curvature.diagonal, 0.0, upper_median(std::move(seen)));
    context.publish(std::move(curvature));
  }

  Vector steps_;
  Vector curvatures_;               ///< An entry is 0 until a positive curvature is seen.
  std::vector<std::size_t> order_;  ///< These variables are still to come in this sweep.
};

const Registration parabolic_sweep_step{StepType{
    .name = "parabolic_sweep",
    .kind = StepKind::solver,
    .about = "Coordinate descent by parabolas: each call tries two points along one variable, and then the vertex of "
             "the parabola that they form with the incumbent. Each variable has its own step. After a sweep over all "
             "variables, it publishes their second derivatives as the Curvature. With several slots, it probes several "
             "variables at once and moves them together.",
    .example = "[limit: {evaluations: 3 * n, steps: [parabolic_sweep]}, model_descent]",
    .parameters = solver_parameters("2", {}),
    .publishes = {output<Curvature>()},
    .make = stateful<ParabolicSweep>,
    .words = Words::polled,
    .parallel_revision = 2,
}};

}  // namespace
}  // namespace sonde
