// The covariance matrix adaptation evolution strategy (Hansen 2016), in scaled variables that are folded into the
// bounds.

#include <algorithm>
#include <numeric>
#include <utility>

#include "algorithms/heuristics/bound_fold.hpp"
#include "algorithms/heuristics/cma_step_control.hpp"
#include "algorithms/heuristics/covariance.hpp"
#include "algorithms/shared/memory.hpp"
#include "algorithms/shared/solver.hpp"

namespace sonde {
namespace {

/// A column for each sample: x = mean + step y, with y = A z.
struct Generation {
  arma::mat z;
  arma::mat y;
  std::vector<Point> points;
  arma::uvec rank;  ///< From 0, the best.

  const Point& ranked(std::size_t place) const { return points[arma::as_scalar(arma::find(rank == place))]; }
};

class CmaEs final : public Solver {
  void start(Context& context, double step) override {
    const std::size_t n = context.dimension();
    require_memory(5 * context.number("population") * real(n), "a generation");
    scale_ = arma::vec(context.variables().scale());
    folds_.clear();
    for (std::size_t i = 0; i < n; ++i) {
      // Half a step more for a granular variable, so that its end values are as likely as the others.
      const Variable variable = context.variables()[i];
      folds_.emplace_back((variable.lower - variable.granularity / 2) / scale_[i],
                          (variable.upper + variable.granularity / 2) / scale_[i]);
    }
    arma::vec deviations(n);
    for (std::size_t i = 0; i < n; ++i) deviations[i] = stride(context, i, step) / (step * scale_[i]);
    const bool full = context.word("covariance") == "full" || (context.word("covariance") == "auto" && n <= 1000);
    covariance_ = full ? full_covariance(deviations) : diagonal_covariance(deviations);
    rates_ = {real(n), context.count("population"), covariance_->freedom(), context.flag("active"),
              context.flag("mirrored")};
    state_ = {.mean = unfolded(context.incumbent(), arma::vec(context.incumbent().x()) / scale_),
              .step = step,
              .path = arma::zeros(n),
              .control = CmaStepControl(n),
              .best = context.incumbent()};
  }

  /// A point within reach joins the next generation (Hansen 2011). A farther one becomes the mean.
  void take_up(Context& context) override {
    const arma::vec x = unfolded(context.incumbent(), state_.mean);
    const arma::vec z = covariance_->whiten((x - state_.mean) / state_.step);
    if (arma::norm(z) <= 2 + 1.5 * rates_.normal_length) {
      state_.injected = z;
    } else {
      state_.mean = x;
    }
  }

  Stop advance(Context& context) override {
    const bool two_point = uses_two_points(context);
    const bool probes = two_point && arma::norm(state_.last_move) > 0;
    const Generation generation = sample(context, probes);
    const arma::vec weights = rates_.weights(generation.rank);
    const arma::vec of_parents = arma::clamp(weights, 0, infinity);
    const arma::vec move = generation.y * of_parents;
    state_.last_move = generation.z * of_parents;
    state_.mean += state_.step * move;
    ++state_.generations;

    CmaStepControl::Change change;
    if (probes) change = state_.control.by_two_points(generation.rank);
    if (!two_point) change = state_.control.by_path(state_.last_move, rates_);
    state_.step *= change.factor;
    if (!adapt_covariance(generation, weights, change.is_steady ? move : arma::zeros(move.n_elem)))
      return "conditioning";
    keep_narrower_than_box(context.variables());
    note_progress(context, generation);
    const Stop stop = reason_to_stop(context, generation);
    const double step = stop == "min_step" || stop == "flat" ? step_to_resume(context, generation.ranked(0)) : 0;
    if (step == 0) return stop;
    start(context, step);
    return {};
  }

  /// Two points are quicker in many variables, but in a long run they stall on a ridge where the path does not.
  bool uses_two_points(const Context& context) const {
    const std::size_t population = rates_.weights.n_elem;
    if (population < 4 || context.word("step_control") == "cumulative") return false;
    const std::size_t n = context.dimension();
    return context.word("step_control") == "two_point" || (n >= 20 && state_.generations * population < 50 * n);
  }

  Generation sample(Context& context, bool probes) {
    const std::size_t n = context.dimension();
    const std::size_t size = rates_.weights.n_elem;
    Generation generation{.z = arma::mat(n, size, arma::fill::none), .rank = arma::uvec(size)};
    for (std::size_t k = 0; k < size; ++k) {
      if (k % 2 == 1 && (context.flag("mirrored") || (probes && k == 1))) {
        generation.z.col(k) = -generation.z.col(k - 1);
      } else {
        generation.z.col(k) = arma::vec(context.random().normals(n));
        if (probes && k == 0) generation.z.col(0) = arma::norm(generation.z.col(0)) * arma::normalise(state_.last_move);
      }
    }
    const bool injects = !state_.injected.empty();
    if (injects) generation.z.col(size - 1) = std::exchange(state_.injected, {});
    generation.y = covariance_->shape(generation.z);

    std::vector<Vector> points(injects ? size - 1 : size, Vector(n));
    for (std::size_t k = 0; k < points.size(); ++k) {
      const double* y = generation.y.colptr(k);
      for (std::size_t i = 0; i < n; ++i)
        points[k][i] = folds_[i].inside(state_.mean[i] + state_.step * y[i]) * scale_[i];
    }
    const Point incumbent = context.incumbent();
    generation.points = context.evaluate_batch(std::move(points));
    if (injects) generation.points.push_back(incumbent);

    std::vector<std::size_t> order(size);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, &Point::better_than,
                             [&](std::size_t k) -> const Point& { return generation.points[k]; });
    for (std::size_t place = 0; place < size; ++place) generation.rank[order[place]] = place;
    return generation;
  }

  bool adapt_covariance(const Generation& generation, arma::vec weights, const arma::vec& move) {
    const double rate = rates_.path;
    state_.path = (1 - rate) * state_.path + std::sqrt(rate * (2 - rate) * rates_.selected) * move;
    arma::mat y = generation.y;
    // A long bad sample would take away more than there is.
    for (std::size_t k = 0; k < y.n_cols; ++k) {
      if (weights[k] < 0) y.col(k) *= std::sqrt(real(y.n_rows)) / std::max(1e-10, arma::norm(generation.z.col(k)));
    }
    weights *= rates_.rank_mu;
    return covariance_->learn(arma::join_rows(y, state_.path), arma::join_cols(weights, arma::vec{rates_.rank_one}));
  }

  /// A distribution that is wider than the box sees only its mirror images.
  void keep_narrower_than_box(const Variables& variables) {
    const arma::vec deviations = state_.step * covariance_->deviations();
    double widest = 1;
    for (std::size_t i = 0; i < variables.size(); ++i) widest = std::max(widest, deviations[i] / variables.extent(i));
    state_.step /= widest;
  }

  arma::vec unfolded(const Point& point, arma::vec near) const {
    for (std::size_t i = 0; i < near.n_elem; ++i) near[i] = folds_[i].outside(point.x()[i] / scale_[i], near[i]);
    return near;
  }

  void note_progress(const Context& context, const Generation& generation) {
    const Point& first = generation.ranked(0);
    const Point& middle = generation.ranked((generation.points.size() * 3) / 4);
    const double resolution = 1e-14 * std::abs(merit(first));
    if (std::isinf(merit(first))) {
      // Nothing to rank by: go back to what is known to work, with shorter steps.
      state_.mean = unfolded(context.incumbent(), state_.mean);
      state_.step /= 2;
    } else if (merit(middle) - merit(first) <= resolution) {
      ++state_.flat_generations;
    }
    if (merit(first) < merit(state_.best) - resolution) {
      state_.best = first;
      state_.last_gain = state_.generations;
      state_.flat_generations = 0;
    }
  }

  Stop reason_to_stop(const Context& context, const Generation& generation) const {
    const double spread = state_.step * covariance_->deviations().max();
    const double patience = 100 + 100 * std::pow(real(scale_.n_elem), 1.5) / real(generation.points.size());
    if (spread < context.number("min_step")) return "min_step";
    if (!(spread < 1e60)) return "unbounded";
    if (state_.flat_generations >= 20) return "flat";
    return real(state_.generations - state_.last_gain) > patience ? "stagnation" : "";
  }

  struct State {
    arma::vec mean;
    double step = 0;
    arma::vec path;
    CmaStepControl control;
    arma::vec last_move;  ///< Before shaping, as is the next.
    arma::vec injected;
    Point best;
    std::size_t generations = 0;
    std::size_t last_gain = 0;
    std::size_t flat_generations = 0;
  };

  arma::vec scale_;
  std::vector<BoundFold> folds_;
  std::unique_ptr<Covariance> covariance_;
  CmaRates rates_;
  State state_;
};

const Registration cma_es_step{StepType{
    .name = "cma_es",
    .kind = StepKind::solver,
    .about = "One generation of CMA-ES, as one batch: a normal distribution learns its mean, its size and its shape "
             "from ranks.",
    .example = "cma_es: {covariance: diagonal}",
    .parameters = solver_parameters(
        "1",
        {
            parameter::whole("population", "(4 + floor(3 * ln(n))) * 2^min(restarts, 9)", between(2, 1e7),
                             "By default it doubles at each `restart` (IPOP)."),
            parameter::choice(
                "covariance", {"auto", "full", "diagonal"},
                "A diagonal one learns faster and costs O(n), but sees no rotation. `auto` is full up to n = 1000."),
            parameter::flag("active", true, "The worse half of a generation takes variance away."),
            parameter::choice(
                "step_control", {"auto", "cumulative", "two_point"},
                "By the length of the mean's path; or by two samples along its last move, in a population of 4 or "
                "more. `auto` takes the second from n = 20 on, for the first 50n evaluations."),
            parameter::flag("mirrored", true, "Samples come in opposite pairs."),
        }),
    .cost = [](double n) { return 3e-10 * square(std::min(n, 1000.0)); },
    .make = stateful<CmaEs>,
}};

}  // namespace
}  // namespace sonde
