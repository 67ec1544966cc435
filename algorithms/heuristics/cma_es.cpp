// The covariance matrix adaptation evolution strategy (Hansen 2016), in scaled variables that are folded into the
// bounds. The symbols are the tutorial's. Where a constant is named without a source, it was chosen by trial.

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

#include <sonde/toolkit/solver.hpp>

#include "algorithms/heuristics/bound_fold.hpp"
#include "algorithms/heuristics/cma_step_control.hpp"
#include "algorithms/heuristics/covariance.hpp"
#include "algorithms/shared/memory.hpp"
#include "algorithms/shared/whole_rounds.hpp"

namespace sonde {
namespace {

/// A generation has a column for each sample x = mean + σ y, where y = A z and z is standard normal.
struct Generation {
  arma::mat z;
  arma::mat y;
  std::vector<Point> points;
  arma::uvec rank;  ///< The best sample has the rank 0.

  const Point& ranked(std::size_t place) const { return points[arma::as_scalar(arma::find(rank == place))]; }
};

class CmaEs final : public Solver {
  void start(Context& context, double step) override {
    const std::size_t n = context.dimension();
    const std::size_t population = batch_size(context, context.count("population"));
    require_memory(5 * real(population) * real(n), "a generation");
    scale_ = arma::vec(context.variables().scale());
    folds_.clear();
    for (std::size_t i = 0; i < n; ++i) {
      // A granular variable gets half a step more at each end, so that its end values are as likely as the others.
      const Variable variable = context.variables()[i];
      folds_.emplace_back((variable.lower - variable.granularity / 2) / scale_[i],
                          (variable.upper + variable.granularity / 2) / scale_[i]);
    }
    arma::vec deviations(n);
    for (std::size_t i = 0; i < n; ++i) deviations[i] = stride(context, i, step) / (step * scale_[i]);
    constexpr std::size_t most_variables_for_full = 1000;
    const bool full =
        context.word("covariance") == "full" || (context.word("covariance") == "auto" && n <= most_variables_for_full);
    covariance_ = full ? full_covariance(deviations) : diagonal_covariance(deviations);
    rates_ = {real(n), population, covariance_->degrees_of_freedom(), context.flag("active"), context.flag("mirrored")};
    state_ = {.mean = unfolded(context.incumbent(), arma::vec(context.incumbent().x()) / scale_),
              .sigma = step,
              .p_c = arma::zeros(n),
              .control = CmaStepControl(n),
              .best = context.incumbent()};
  }

  /// A point within reach joins the next generation (Hansen 2011). A farther one becomes the mean.
  void take_up(Context& context) override {
    const arma::vec x = unfolded(context.incumbent(), state_.mean);
    const arma::vec z = covariance_->whiten((x - state_.mean) / state_.sigma);
    const double reach = 2 + 1.5 * rates_.chi_n;  // Hardly any sample is longer.
    if (arma::norm(z) <= reach) {
      state_.injected = z;
    } else {
      state_.mean = x;
    }
  }

  std::optional<double> step_size(const Context& /*context*/) const override {
    return state_.sigma * covariance_->deviations().max();
  }

  Stop advance(Context& context) override {
    const bool two_point = uses_two_points(context);
    const bool probes = two_point && arma::norm(state_.z_w) > 0;
    const Generation generation = sample(context, probes);
    const arma::vec weights = rates_.weights(generation.rank);
    const arma::vec y_w = move_mean(generation, weights);

    CmaStepControl::Change change;
    if (probes) change = state_.control.by_two_points(generation.rank);
    if (!two_point) change = state_.control.by_path(state_.z_w, rates_);
    state_.sigma *= change.factor;

    const bool is_well_conditioned =
        adapt_covariance(generation, weights, change.h_sigma ? y_w : arma::zeros(y_w.n_elem));
    if (!is_well_conditioned) return "conditioning";
    keep_narrower_than_box(context.variables());
    note_progress(context, generation);
    return stop_or_resume(context, generation);
  }

  /// Moves the mean by σ y_w, and returns y_w, the weighted mean of the better samples.
  arma::vec move_mean(const Generation& generation, const arma::vec& weights) {
    assert(weights.n_elem == generation.y.n_cols);
    const arma::vec positive_weights = arma::clamp(weights, 0, infinity);
    arma::vec y_w = generation.y * positive_weights;
    state_.z_w = generation.z * positive_weights;
    state_.mean += state_.sigma * y_w;
    ++state_.generations;
    return y_w;
  }

  /// A distribution that has converged to a worse place than the incumbent starts again from there, and does not stop.
  Stop stop_or_resume(Context& context, const Generation& generation) {
    const Stop stop = reason_to_stop(context, generation);
    const bool has_converged = stop == "min_step" || stop == "flat";
    const double step = has_converged ? step_to_resume(context, generation.ranked(0)) : 0;
    const bool resumes = step != 0;
    if (!resumes) return stop;
    start(context, step);
    return {};
  }

  /// Chooses the step control. Two points are quicker in many variables, but in a long run they stall on a ridge where
  /// the path does not.
  bool uses_two_points(const Context& context) const {
    constexpr std::size_t least_population = 4;
    constexpr std::size_t many_variables = 20;
    constexpr std::size_t early_evaluations_per_variable = 50;
    const std::size_t population = rates_.weights.n_elem;
    if (population < least_population || context.word("step_control") == "cumulative") return false;
    const std::size_t n = context.dimension();
    const bool is_early = state_.generations * population < early_evaluations_per_variable * n;
    return context.word("step_control") == "two_point" || (n >= many_variables && is_early);
  }

  /// Draws, evaluates and ranks a generation. With `probes`, its first two samples lie along the mean's last move.
  Generation sample(Context& context, bool probes) {
    const std::size_t n = context.dimension();
    const std::size_t size = rates_.weights.n_elem;
    Generation generation{.z = arma::mat(n, size, arma::fill::none), .rank = arma::uvec(size)};
    for (std::size_t k = 0; k < size; ++k) {
      const bool is_mirror_image = k % 2 == 1 && (context.flag("mirrored") || (probes && k == 1));
      if (is_mirror_image) {
        generation.z.col(k) = -generation.z.col(k - 1);
      } else {
        generation.z.col(k) = arma::vec(context.random().normals(n));
        if (probes && k == 0) generation.z.col(0) = arma::norm(generation.z.col(0)) * arma::normalise(state_.z_w);
      }
    }
    const bool injects = !state_.injected.empty();
    if (injects) generation.z.col(size - 1) = std::exchange(state_.injected, {});
    generation.y = covariance_->shape(generation.z);

    std::vector<Vector> points(injects ? size - 1 : size, Vector(n));
    for (std::size_t k = 0; k < points.size(); ++k) {
      const double* y = generation.y.colptr(k);
      for (std::size_t i = 0; i < n; ++i)
        points[k][i] = folds_[i].inside(state_.mean[i] + state_.sigma * y[i]) * scale_[i];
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

  /// Applies the rank-one and rank-μ updates. Returns false once C is too ill-conditioned to go on.
  bool adapt_covariance(const Generation& generation, arma::vec weights, const arma::vec& y_w) {
    constexpr double least_length = 1e-10;  // An injected sample may have the length 0.
    const double c_c = rates_.c_c;
    state_.p_c = (1 - c_c) * state_.p_c + std::sqrt(c_c * (2 - c_c) * rates_.mu_eff_mirrored) * y_w;
    arma::mat y = generation.y;
    // A sample of negative weight is scaled to ‖z‖ = √n, since a long one would take away more variance than there is.
    for (std::size_t k = 0; k < y.n_cols; ++k) {
      if (weights[k] < 0)
        y.col(k) *= std::sqrt(real(y.n_rows)) / std::max(least_length, arma::norm(generation.z.col(k)));
    }
    weights *= rates_.c_mu;
    return covariance_->learn(arma::join_rows(y, state_.p_c), arma::join_cols(weights, arma::vec{rates_.c_1}));
  }

  /// Caps σ, since a distribution that is wider than the box sees only the box's mirror images.
  void keep_narrower_than_box(const Variables& variables) {
    const arma::vec deviations = state_.sigma * covariance_->deviations();
    double widest = 1;
    for (std::size_t i = 0; i < variables.size(); ++i) widest = std::max(widest, deviations[i] / variables.extent(i));
    state_.sigma /= widest;
  }

  /// Returns the point in the distribution's coordinates, on the same side of each bound as `near`.
  arma::vec unfolded(const Point& point, arma::vec near) const {
    for (std::size_t i = 0; i < near.n_elem; ++i) near[i] = folds_[i].outside(point.x()[i] / scale_[i], near[i]);
    return near;
  }

  void note_progress(const Context& context, const Generation& generation) {
    const Point& first = generation.ranked(0);
    const Point& upper_quartile = generation.ranked((generation.points.size() * 3) / 4);
    constexpr double rounding = 1e-14;
    const double resolution = rounding * std::abs(merit(first));
    if (std::isinf(merit(first))) {
      // No sample has a value to rank by, so the mean returns to the incumbent, with shorter steps.
      state_.mean = unfolded(context.incumbent(), state_.mean);
      state_.sigma /= 2;
    } else if (merit(upper_quartile) - merit(first) <= resolution) {
      ++state_.flat_generations;
    }
    if (merit(first) < merit(state_.best) - resolution) {
      state_.best = first;
      state_.last_gain = state_.generations;
      state_.flat_generations = 0;
    }
  }

  Stop reason_to_stop(const Context& context, const Generation& generation) const {
    constexpr double largest_spread = 1e60;
    constexpr std::size_t most_flat_generations = 20;
    const double spread = state_.sigma * covariance_->deviations().max();
    // The patience, in generations, grows with the time that C needs to adapt.
    const double patience = 100 + 100 * std::pow(real(scale_.n_elem), 1.5) / real(generation.points.size());
    if (spread < context.number("min_step")) return "min_step";
    if (!(spread < largest_spread)) return "unbounded";
    if (state_.flat_generations >= most_flat_generations) return "flat";
    return real(state_.generations - state_.last_gain) > patience ? "stagnation" : "";
  }

  struct State {
    arma::vec mean;
    double sigma = 0;
    arma::vec p_c;
    CmaStepControl control;
    arma::vec z_w;       ///< This is the mean's last move, before it was shaped by C and σ.
    arma::vec injected;  ///< This is the z of a point that another step found, or it is empty.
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
    .about = "The covariance matrix adaptation evolution strategy. Each call evaluates one generation from a normal "
             "distribution as one batch, and adapts the mean, the step size and the covariance to its ranking.",
    .example = "cma_es: {covariance: diagonal}",
    .parameters = solver_parameters(
        "1",
        {
            parameter::whole(
                "population", "(4 + floor(3 * ln(n))) * 2^min(restarts, 9)", between(2, 1e7),
                "The number of samples in a generation. By default it doubles at each `restart`, as in IPOP-CMA-ES."),
            parameter::choice("covariance", {"auto", "full", "diagonal"},
                              "A diagonal covariance learns faster and costs O(n), but cannot learn correlations. "
                              "`auto` is full up to n = 1000."),
            parameter::flag(
                "active", true,
                "The active update: the worse half of a generation reduces the variance along its directions."),
            parameter::choice(
                "step_control", {"auto", "cumulative", "two_point"},
                "How the step size adapts. `cumulative` uses the length of the evolution path. `two_point` compares "
                "two samples along the mean's last move, and needs a population of 4 or more. `auto` is `two_point` "
                "for the first 50n evaluations if n is at least 20, and otherwise `cumulative`."),
            parameter::flag("mirrored", true, "Samples come in pairs, on opposite sides of the mean."),
            batch_parameter("`population`"),
        }),
    .cost = [](double n) { return 3e-10 * square(std::min(n, 1000.0)); },
    .make = stateful<CmaEs>,
    .words = Words::polled,
    .parallel_revision = 2,
}};

}  // namespace
}  // namespace sonde
