#include <algorithm>
#include <queue>

#include <sonde/step/step.hpp>

#include "algorithms/shared/recent_points.hpp"

namespace sonde {
namespace {

/// This measures squared distances to the incumbent, in scaled variables.
class DistanceToIncumbent {
 public:
  explicit DistanceToIncumbent(const Context& context)
      : centre_(context.incumbent().x()), weight_(context.variables().scale()) {
    for (double& weight : weight_) weight = 1 / weight;
  }

  /// Returns the squared distance, or a partial sum once that exceeds `cutoff`. Most of a long history is far away, and
  /// is thus dismissed after a few coordinates.
  double squared(const Point& point, double cutoff) const {
    constexpr std::size_t coordinates_between_checks = 16;
    const Vector& x = point.x();
    double sum = 0;
    for (std::size_t first = 0; first < x.size() && sum <= cutoff; first += coordinates_between_checks) {
      const std::size_t end = std::min(first + coordinates_between_checks, x.size());
      for (std::size_t i = first; i < end; ++i) sum += square((x[i] - centre_[i]) * weight_[i]);
    }
    return sum;
  }

 private:
  const Vector& centre_;
  Vector weight_;
};

using Candidates = std::vector<const Point*>;

Candidates latest_finite(const History& history, std::size_t last) {
  Candidates candidates;
  for (std::size_t i = history.size() - std::min(last, history.size()); i < history.size(); ++i) {
    if (history[i].finite()) candidates.push_back(&history[i]);
  }
  return candidates;
}

/// Returns the `count` closest candidates within `radius`. Of equally close points the later ones are kept.
Candidates nearest(const Candidates& candidates, const Context& context, std::size_t count, double radius) {
  const DistanceToIncumbent distance(context);
  // It holds squared distances with ages, the farthest on top.
  std::priority_queue<std::pair<double, std::size_t>> kept;
  for (std::size_t age = 0; age < candidates.size(); ++age) {
    const double cutoff = kept.size() < count ? square(radius) : kept.top().first;
    const double squared = distance.squared(*candidates[candidates.size() - 1 - age], cutoff);
    if (squared > cutoff) continue;
    kept.emplace(squared, age);
    if (kept.size() > count) kept.pop();
  }
  Candidates chosen;
  for (; !kept.empty(); kept.pop()) chosen.push_back(candidates[candidates.size() - 1 - kept.top().second]);
  return chosen;
}

void keep_best(Candidates& candidates, std::size_t count) {
  std::ranges::stable_sort(candidates, [](const Point* a, const Point* b) { return a->better_than(*b); });
  candidates.resize(std::min(count, candidates.size()));
}

Outcome select_points(Context& context) {
  const auto count_or_all = [&](const char* name) { return context.given(name) ? context.count(name) : unlimited; };
  const bool goes_by_distance = context.given("within") || context.given("closest");
  std::size_t last = count_or_all("last");
  // A search of the whole history would make each call of a long run slower than the one before.
  const bool looks_at_recent_only = goes_by_distance && !context.given("last") && !context.analyzing();
  if (looks_at_recent_only)
    last = std::max(recent_points(context.dimension()), context.given("closest") ? 2 * context.count("closest") : 0);
  Candidates chosen = latest_finite(context.history(), last);
  if (goes_by_distance) {
    const double radius = context.given("within") ? context.number("within") * context.read<Mesh>().finest : infinity;
    chosen = nearest(chosen, context, count_or_all("closest"), radius);
  }
  if (context.given("best")) keep_best(chosen, context.count("best"));

  if (chosen.size() >= context.count("min_points")) {
    std::ranges::sort(chosen, {}, &Point::number);
    Sample sample;
    for (const Point* point : chosen) sample.points.push_back(*point);
    context.publish(std::move(sample));
  }
  return Outcome::unchanged();
}

std::size_t history_of_select(const StepPlan& step, const Quantities& quantities) {
  return to_count(fixed_number(step, "last", quantities).value_or(infinity));
}

const Registration select_step{StepType{
    .name = "select",
    .kind = StepKind::provider,
    .revision = 2,
    .about = "Publishes the evaluated points that have finite values as a sample. The filters that are given apply in "
             "the order below.",
    .example = "[uniform, select: {closest: 3 * n}, pca, subspace: [mads]]",
    .parameters =
        {
            parameter::whole("last", unset, at_least(1),
                             "Keeps only this many of the latest evaluations. In an optimization with `within` or "
                             "`closest`, the default is the largest of 500, 100 (n + 1) and twice `closest`."),
            parameter::number(
                "within", unset, above(0),
                "Keeps only the points within this distance of the incumbent, measured in the finest mesh size so far.")
                .reading<Mesh>(),
            parameter::whole("closest", unset, at_least(1),
                             "Keeps only this many points, the closest to the incumbent in scaled variables."),
            parameter::whole("best", unset, at_least(1), "Keeps only this many points, the best ones."),
            parameter::whole("min_points", "1", at_least(1), "If fewer points remain, the step publishes nothing."),
        },
    .publishes = {output<Sample>()},
    .history = history_of_select,
    .make = stateless<select_points>,
    .words = Words::handled,
}};

}  // namespace
}  // namespace sonde
