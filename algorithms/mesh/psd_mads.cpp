// Parallel space decomposition (Audet, Dennis and Le Digabel 2008), in rounds so that it is repeatable. Subproblems
// along an analyzer's directions are the suggestion that ends the PCA-MADS thesis.

#include <algorithm>

#include <sonde/toolkit/solver.hpp>

#include "algorithms/mesh/subproblem_worker.hpp"

namespace sonde {
namespace {

class PsdMads final : public Solver {
  struct Task {
    SubproblemWorker worker;
    std::vector<double*> frames;  ///< These are the frames of its directions, which outlive the round.
  };

  double first_step(const Context& context) const override { return context.number("initial_frame"); }

  void start(Context& context, double step) override {
    variable_frames_.assign(context.dimension(), step);
    direction_frames_.assign(context.dimension(), step);
  }

  std::optional<double> step_size(const Context& /*context*/) const override {
    return std::ranges::max(variable_frames_);
  }

  Stop advance(Context& context) override {
    const Point centre = context.incumbent();
    std::vector<Task> tasks = tasks_along_directions(context);
    add_tasks_on_variables(context, tasks);
    for (std::size_t turn = 0; turn < context.count("budget"); ++turn) {
      std::vector<Vector> points;
      points.reserve(tasks.size() + 1);
      for (Task& task : tasks) points.push_back(task.worker.propose(context.random()));
      if (turn == 0) points.push_back(pollster_point(context));
      const std::vector<Point> results = context.evaluate_batch(std::move(points));
      for (std::size_t k = 0; k < tasks.size(); ++k) tasks[k].worker.receive(results[k]);
    }
    if (context.flag("combine")) combine_moves(context, centre, tasks);

    update_frames(tasks);

    const bool has_converged = std::ranges::max(variable_frames_) < context.number("min_frame");
    return has_converged ? "min_frame" : Stop{};
  }

  /// Scales the frames of each task as its worker has. None may fall far behind the largest, or a variable that had to
  /// wait for the others would never catch up.
  void update_frames(const std::vector<Task>& tasks) {
    constexpr double least_share = 1e-4;  // This was chosen by trial.
    const double least = least_share * std::ranges::max(variable_frames_);
    for (const Task& task : tasks) {
      for (double* frame : task.frames) *frame = std::max(least, *frame * task.worker.growth());
    }
  }

  std::vector<Task> tasks_along_directions(Context& context) {
    const auto* sensitivity = context.find<Sensitivity>();
    if (sensitivity == nullptr) return {};
    const std::size_t each = context.count("dimension");
    const std::size_t workers = std::min(context.count("guided"), context.count("workers"));
    const std::vector<Vector> directions = sensitivity->directions(std::min(workers * each, context.dimension()));
    std::vector<Task> tasks;
    for (std::size_t first = 0; first < directions.size(); first += each) {
      std::vector<Vector> edges;
      std::vector<double*> frames;
      for (std::size_t k = first; k < std::min(first + each, directions.size()); ++k) {
        edges.push_back(
            displaced(context.variables(), Vector(context.dimension()), directions[k], direction_frames_[k]));
        frames.push_back(&direction_frames_[k]);
      }
      tasks.push_back({{context.incumbent(), std::move(edges)}, std::move(frames)});
    }
    return tasks;
  }

  /// Gives variables to the remaining workers in a random order, so that each variable has its turn before any has a
  /// second.
  void add_tasks_on_variables(Context& context, std::vector<Task>& tasks) {
    const std::size_t n = context.dimension();
    if (unassigned_.empty()) unassigned_ = context.random().permutation(n);
    const std::size_t workers = std::max(context.count("workers"), tasks.size() + 1);
    while (tasks.size() < workers && !unassigned_.empty()) {
      std::vector<Vector> edges;
      std::vector<double*> frames;
      for (; edges.size() < context.count("dimension") && !unassigned_.empty(); unassigned_.pop_back()) {
        const std::size_t i = unassigned_.back();
        edges.emplace_back(n)[i] = stride(context, i, variable_frames_[i]);
        frames.push_back(&variable_frames_[i]);
      }
      tasks.push_back({{context.incumbent(), std::move(edges)}, std::move(frames)});
    }
  }

  /// Returns the point of the paper's pollster: one direction of the whole space, at the smallest frame. Over the
  /// rounds these directions are dense.
  Vector pollster_point(Context& context) const {
    return displaced(context.variables(), context.incumbent().x(), context.random().unit_vector(context.dimension()),
                     std::ranges::min(variable_frames_));
  }

  /// Tries the sum of the workers' moves, if several have moved.
  static void combine_moves(Context& context, const Point& centre, const std::vector<Task>& tasks) {
    Vector x = centre.x();
    std::size_t moves = 0;
    for (const Task& task : tasks) {
      if (task.worker.centre().number() == centre.number()) continue;
      ++moves;
      for (std::size_t i = 0; i < x.size(); ++i) x[i] += task.worker.centre().x()[i] - centre.x()[i];
    }
    if (moves > 1) context.evaluate(std::move(x));
  }

  Vector variable_frames_;
  Vector direction_frames_;  ///< Entry k belongs to the analyzer's k-th direction.
  std::vector<std::size_t> unassigned_;
};

const Registration psd_mads_step{StepType{
    .name = "psd_mads",
    .kind = StepKind::solver,
    .about = "Parallel space decomposition of MADS. In each round, workers poll small subproblems side by side in "
             "shared batches, and one more point polls the whole space.",
    .example = "[once: latin_hypercube, pca, psd_mads: {workers: 4}]",
    .parameters =
        {
            parameter::whole("workers", "4", between(1, 1e6),
                             "The number of subproblems in a round, and so of points in a batch."),
            parameter::whole("dimension", "2", between(1, 1e6),
                             "The number of variables or directions in a subproblem."),
            parameter::whole("budget", "10", between(1, 1e4),
                             "The number of points that each worker tries in a round."),
            parameter::whole("guided", "2", at_least(0),
                             "The number of workers that take the leading directions of an earlier analyzer, if there "
                             "is one. At least one more always takes random variables."),
            parameter::flag("combine", true, "A round ends by trying the sum of the workers' moves."),
            parameter::number("initial_frame", "1", above(0), "The first frame size, in scaled units."),
            parameter::number("min_frame", "1e-12", above(0), "It finishes when every variable's frame is below this."),
        },
    .reads = {hint<Sensitivity>()},
    .make = stateful<PsdMads>,
    .words = Words::polled,
}};

}  // namespace
}  // namespace sonde
