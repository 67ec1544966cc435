// The quadratic model search of Conn and Le Digabel (2013), and section 3.2 of the PCA-MADS thesis.

#include "algorithms/models/quadratic_search.hpp"

#include <algorithm>

#include <sonde/toolkit/solver.hpp>

#include "algorithms/models/local_model.hpp"
#include "algorithms/models/neighbours.hpp"

namespace sonde {
namespace {

bool has_finite_outputs(const Point& point) {
  return point.finite() && std::ranges::all_of(point.constraints(), [](double value) { return std::isfinite(value); });
}

class QuadraticSearch final : public Solver {
  void start(Context& /*context*/, double step) override { step_ = step; }

  std::optional<double> step_size(const Context& /*context*/) const override { return step_; }

  Stop advance(Context& context) override {
    // Inside a direct search, the poll supplies the points and the mesh sets the frames. Alone, this step does both.
    const bool is_alone = context.mesh() == nullptr;
    Vector frames(context.dimension());
    for (std::size_t i = 0; i < frames.size(); ++i)
      frames[i] = is_alone ? stride(context, i, step_) : context.mesh()->frame(i);
    const bool needs_points = is_alone && neighbours(context, frames).size() <= 2 * frames.size();
    if (needs_points) sample_around(context, frames);

    const Point centre = context.incumbent();
    try_minimizers(context, centre, frames);
    if (!is_alone) return {};

    const double moved = scaled_distance(context.variables(), centre.x(), context.incumbent().x());
    step_ = context.improved() ? std::max(step_, moved) : step_ / 2;
    return step_ < context.number("min_step") ? "min_step" : "";
  }

  /// Fits a model and evaluates its minimizer, until one improves or the tries are spent. A failed trial corrects the
  /// model just where it was wrong, so another is worth its cost.
  static void try_minimizers(Context& context, const Point& centre, const Vector& frames) {
    // Both constants were chosen by trial.
    constexpr double shrinkage = 0.4;
    constexpr double least_slack_in_reaches = 0.01;
    double reach = context.number("reach");
    // The slack starts at the most that rounding can move a point. Each infeasible trial widens it.
    arma::vec slack(frames.size());
    for (std::size_t i = 0; i < frames.size(); ++i) slack[i] = stride(context, i, 0) / 2;
    const auto widened = [&] {
      return arma::vec(arma::max(2 * slack, least_slack_in_reaches * reach * arma::vec(frames)));
    };
    const std::size_t at_once = context.given("at_once") ? context.count("at_once") : 1;
    for (std::size_t tried = 0; tried < context.count("tries") && has_finite_outputs(centre); tried += at_once) {
      const std::optional<LocalModel> model = LocalModel::through(neighbours(context, frames), frames);
      if (!model) return;
      context.publish(Prediction{*model});
      // In a batch, each reach is tried at the constraints and further inside them.
      std::vector<Vector> points;
      for (std::size_t k = 0; k < at_once; ++k) {
        if (k > 0 && k % 2 == 0) reach *= shrinkage;
        points.push_back(
            model->minimizer(context.variables(), reach * arma::vec(frames), k % 2 == 0 ? slack : widened()));
      }
      const std::vector<Point> trials = context.evaluate_batch(std::move(points));
      const Point& trial = *std::ranges::min_element(trials, &Point::better_than);
      const bool is_successful = trial.better_than(centre) || context.improved();
      if (is_successful) return;
      reach *= shrinkage;
      if (!trial.feasible()) slack = widened();
    }
  }

  static std::vector<Point> neighbours(const Context& context, const Vector& frames) {
    return nearest_points(context, frames, context.number("within"), context.count("points"), has_finite_outputs);
  }

  /// Evaluates two points along each axis, since no poll brings any.
  static void sample_around(Context& context, const Vector& frames) {
    std::vector<Vector> points;
    for (std::size_t i = 0; i < frames.size(); ++i) {
      for (const double offset : offset_pair(context.variables(), context.incumbent().x(), i, frames[i])) {
        points.emplace_back(context.incumbent().x())[i] += offset;
      }
    }
    context.evaluate_batch(std::move(points));
  }

  double step_ = 0;
};

const Registration quadratic_search_step{StepType{
    .name = "quadratic_search",
    .kind = StepKind::solver,
    .about = "Fits quadratic models of the objective and the constraints near the incumbent, and evaluates their "
             "constrained minimizer. It publishes the models as a Prediction, by which a later poll orders its points.",
    .example = "mads: {search: [quadratic_search], poll: {ortho_poll: {directions: n+1}}}",
    .parameters = quadratic_search_parameters(),
    .publishes = {output<Prediction>()},
    .history = quadratic_search_history,
    .cost = [](double n) { return 1e-5 + 1e-8 * n * n; },
    .make = make_quadratic_search,
}};

}  // namespace

std::unique_ptr<Step> make_quadratic_search() { return stateful<QuadraticSearch>(); }

std::vector<Parameter> quadratic_search_parameters() {
  return solver_parameters(
      "1",
      {
          parameter::whole(
              "points", "min((n + 1) * (n + 2), max(2 * n + 1, 150))", at_least(2),
              "The most points to fit, the nearest first. From (n + 1)(n + 2) / 2 points on, the fit is by least "
              "squares. With fewer, it interpolates with the least Frobenius norm of the Hessian."),
          parameter::number("within", "4", above(0).or_infinite(),
                            "Only points within this many frames of the incumbent are fitted. Outside a direct search, "
                            "its own step size serves as the frame."),
          parameter::number("reach", "2", above(0),
                            "The first trial point lies within this many frames of the incumbent."),
          parameter::whole(
              "tries", "3", between(1, 30),
              "The most trial points in one call. After each failure it fits again, and reaches 0.4 times as far."),
          parameter::whole(
              "at_once", unset, between(1, 30),
              "So many trial points of different reaches form one batch, to fill several slots. By default it is 1."),
      });
}

std::size_t quadratic_search_history(const StepPlan& step, const Quantities& quantities) {
  return latest_points(500, 10)(step, quantities);
}

}  // namespace sonde
