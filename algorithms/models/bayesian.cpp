// Bayesian optimization (Jones, Schonlau and Welch 1998), as in algorithm 5 of the PCA-MADS thesis.

#include <algorithm>

#include "algorithms/models/acquisition.hpp"
#include "algorithms/models/gaussian_process.hpp"
#include "algorithms/models/neighbours.hpp"
#include "algorithms/sampling/sampler.hpp"
#include "algorithms/shared/box_solver.hpp"

namespace sonde {
namespace {

/// The part of the box that is searched. The process sees it as the unit cube.
struct Window {
  arma::vec lower;
  arma::vec width;

  arma::vec unit_of(const Vector& x) const { return (arma::vec(x) - lower) / width; }

  Vector at(const arma::vec& unit) const {
    const arma::vec x = lower + width % unit;
    return {x.begin(), x.end()};
  }
};

/// From 0 at the best to 1. Failures and penalties count as the worst of the rest, and high values are cut so that they
/// do not hide the low ones.
std::optional<arma::vec> normalized_values(arma::vec values) {
  values = values / 2 - values.min() / 2;
  arma::vec usual = arma::sort(values(arma::find_finite(values)));
  if (const double quartile = usual[(usual.n_elem + 2) / 4]; quartile > 0)
    usual = usual(arma::find(usual / 1e6 <= quartile)).eval();
  const double median = usual[usual.n_elem / 2];
  double ceiling = median > 0 ? std::min(usual.back(), 20 * median) : usual.back();
  if (ceiling == 0 && usual.n_elem < values.n_elem) ceiling = 1;
  if (ceiling == 0) return std::nullopt;
  return arma::clamp(values, 0, ceiling) / ceiling;
}

arma::vec promise_at(const Context& context, const GaussianProcess& process, const arma::mat& points, double target) {
  const auto [mean, deviation] = process.belief_at(points);
  if (context.word("acquisition") == "confidence_bound") return context.number("confidence") * deviation - mean;
  const auto promise =
      context.word("acquisition") == "expected_improvement" ? log_expected_improvement : log_probability_of_improvement;
  arma::vec promises(points.n_cols);
  for (std::size_t k = 0; k < points.n_cols; ++k) promises[k] = promise(mean[k], deviation[k], target);
  return promises.replace(arma::datum::nan, -infinity);
}

/// Each column is the centre moved at a scale of its own, from `widest` down by so many decades.
arma::mat cloud_around(const arma::vec& centre, std::size_t count, double widest, double decades, Random& random) {
  arma::mat cloud(centre.n_elem, count);
  for (std::size_t k = 0; k < count; ++k) {
    cloud.col(k) =
        centre + widest * std::pow(10, -decades * random.uniform()) * arma::vec(random.unit_vector(centre.n_elem));
  }
  return arma::clamp(cloud, 0, 1);
}

/// The best of random points, near the incumbent and anywhere, refined by ever smaller clouds.
arma::vec most_promising(Context& context, const GaussianProcess& process, const arma::vec& incumbent) {
  Random& random = context.random();
  const double target = process.mean_at(incumbent)[0] - context.number("margin");
  const std::size_t count = context.count("candidates");
  arma::mat anywhere(incumbent.n_elem, count);
  anywhere.imbue([&] { return random.uniform(); });
  arma::mat candidates = arma::join_rows(anywhere, cloud_around(incumbent, count, 0.5, 4, random));
  arma::vec best;
  for (int round = 0; round < 8; ++round) {
    best = candidates.col(promise_at(context, process, candidates, target).index_max());
    const double distance = std::clamp(arma::norm(best - incumbent), 1e-5, 0.3);
    candidates = arma::join_rows(best, cloud_around(best, 1 + count / 4, distance * std::pow(0.7, round), 1, random));
  }
  return best;
}

class Bayesian final : public BoxSolver {
  void begin(Context& context, const Box& box) override {
    idle_ = 0;
    if (!kernel_.log_lengths.empty()) return;
    kernel_ = GaussianProcess::Kernel::usual(context.dimension());
    if (const std::size_t wanted = context.count("initial_points"); wanted > context.history().size()) {
      Design design = latin_hypercube_design(wanted - context.history().size(), context.dimension(), context.random());
      for (Vector& point : design) point = box.at(std::move(point));
      context.evaluate_batch(std::move(design));
    }
  }

  void take_up(Context& /*context*/) override { idle_ = 0; }

  Stop search(Context& context, const Box& box) override {
    const arma::vec widths = arma::vec(box.upper()) - arma::vec(box.lower());
    const std::size_t most = context.count("points");
    const auto points =
        nearest_points(context, {widths.begin(), widths.end()}, infinity, most, [](const Point&) { return true; });
    const Window window = points.size() < most ? Window{arma::vec(box.lower()), widths} : window_around(points, box);
    if (!(arma::max(window.width / arma::vec(context.variables().scale())) >= context.number("min_step")))
      return "min_step";

    const auto process = process_through(context, points, window);
    const std::size_t known = context.scope().evaluations();
    if (process) context.evaluate(window.at(most_promising(context, *process, window.unit_of(points.front().x()))));
    // A known point would teach it nothing, and it would propose the same again.
    if (context.scope().evaluations() == known) context.evaluate(box.random_point(context.random()));
    idle_ = context.improved() ? 0 : idle_ + 1;
    return idle_ >= context.count("patience") ? "stagnation" : "";
  }

  /// Once points are left out, it searches only as far as the kept ones reach, or it would explore the rest for ever.
  static Window window_around(const std::vector<Point>& points, const Box& box) {
    const arma::vec centre(points.front().x());
    const arma::vec lower(box.lower());
    const arma::vec upper(box.upper());
    double share = 0;
    for (const Point& point : points)
      share = std::max(share, arma::max(arma::abs(arma::vec(point.x()) - centre) / (upper - lower)));
    const arma::vec near_lower = arma::max(lower, centre - share * (upper - lower));
    return {near_lower, arma::min(upper, centre + share * (upper - lower)) - near_lower};
  }

  std::optional<GaussianProcess> process_through(const Context& context, const std::vector<Point>& points,
                                                 const Window& window) {
    arma::mat units(context.dimension(), points.size());
    arma::vec merits(points.size());
    for (std::size_t k = 0; k < points.size(); ++k) {
      units.col(k) = window.unit_of(points[k].x());
      merits[k] = merit(points[k]);
    }
    const auto values = normalized_values(merits);
    if (!values) return std::nullopt;
    const bool fits_noise = context.word("noise") == "auto";
    if (!fits_noise) kernel_.log_noise = std::log(context.number("noise"));
    if (10 * ++calls_since_fit_ >= points.size()) {
      kernel_ = GaussianProcess::fit_kernel(units, *values, kernel_, fits_noise, 10);
      calls_since_fit_ = 0;
    }
    return GaussianProcess::through(units, *values, kernel_);
  }

  GaussianProcess::Kernel kernel_;
  std::size_t calls_since_fit_ = 1000;
  std::size_t idle_ = 0;
};

const Registration bayesian_step{StepType{
    .name = "bayesian",
    .kind = StepKind::solver,
    .revision = 2,
    .about = "Fits a Gaussian process to the history, and tries the point that promises most. For few variables and "
             "costly evaluations.",
    .example = "bayesian: {acquisition: confidence_bound, points: 30}",
    .parameters =
        {
            parameter::choice("acquisition", {"expected_improvement", "probability_of_improvement", "confidence_bound"},
                              "What a point's promise is."),
            parameter::number("margin", "0", at_least(0),
                              "An improvement counts from this share of the values' range on."),
            parameter::number("confidence", "2", at_least(0), "The bound lies so many deviations below the mean."),
            parameter::number("noise", "auto", at_least(0),
                              "Its variance over the signal's. `auto` fits it with the length scales.")
                .or_word("auto"),
            parameter::whole("initial_points", "min(2 * n + 2, 20)", between(1, 1e5),
                             "A Latin hypercube fills the history up to this."),
            parameter::whole(
                "points", "100", between(3, 5000),
                "The most points to fit. From then on it keeps the nearest, and searches as far as they reach."),
            parameter::whole("candidates", "100", between(1, 1e4), "It rates four times as many points to choose one."),
            parameter::whole("patience", "100 + 20 * n", at_least(1).or_infinite(),
                             "It finishes after so many failures in a row."),
            parameter::number("min_step", "1e-8", above(0),
                              "It finishes when the kept points lie within this many scaled units."),
            box_radius_parameter(),
        },
    .history = whole_history,
    .cost = [](double n) { return 1e-3 + 1e-5 * n; },
    .make = stateful<Bayesian>,
}};

}  // namespace
}  // namespace sonde
