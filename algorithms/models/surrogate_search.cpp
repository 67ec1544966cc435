// A search on a static surrogate (Booker, Dennis, Frank, Serafini, Torczon and Trosset 1999).

#include <algorithm>
#include <unordered_map>

#include <sonde/toolkit/box.hpp>

#include "framework/core/base/digest.hpp"

namespace sonde {
namespace {

Variables variables_within(const Variables& all, const Vector& centre, double radius) {
  if (std::isinf(radius)) return all;
  const Box box(all, centre, radius);
  Variables near;
  for (std::size_t i = 0; i < all.size(); ++i) {
    Variable variable = all[i];
    variable.lower = box.lower()[i];
    variable.upper = box.upper()[i];
    near.add(variable);
  }
  return near;
}

/// This scope presents the surrogate as a problem of its own. It keeps its best points, the best first.
class SurrogateScope final : public NestedScope {
 public:
  explicit SurrogateScope(Context& context)
      : NestedScope(context.scope()),
        variables_(variables_within(context.variables(), context.incumbent().x(), context.number("radius"))),
        history_(context.steps().history_needed(context.dimension()), context.dimension()),
        kept_(context.count("points")),
        calls_left_(context.count("budget")) {
    resolve(context.incumbent().x());
  }

  const Variables& variables() const override { return variables_; }
  const History& history() const override { return history_; }
  const Point& incumbent() const override { return best_.front(); }
  std::size_t budget_left() const override { return calls_left_; }
  std::size_t evaluations() const override { return history_.appended(); }
  const Mesh* mesh() const override { return nullptr; }
  std::optional<Vector> point_to_evaluate(Vector x) override { return x; }

  /// A surrogate's point is never the run's answer.
  void recommend(const Recommendation& /*recommendation*/) override {}

  void submit(std::span<Proposal> proposals) override {
    for (Proposal& proposal : proposals) {
      if (calls_left_ == 0) throw BudgetSpent{this};
      --calls_left_;
      proposal.result = resolve(std::move(proposal.x));
    }
  }

  const std::vector<Point>& best() const { return best_; }

 private:
  /// Returns the surrogate's point at x. Only a new point calls the surrogate.
  Point resolve(Vector x) {
    if (!variables_.project(x)) return Point::rejected(std::move(x));
    const auto [entry, is_new] = known_.try_emplace(digest(x));
    Point::Record& known = entry->second;
    if (is_new)
      known = {.number = history_.appended() + 1, .assessment = parent().assess_by_surrogate(x).value_or(Assessment{})};
    Point point(std::make_shared<const Point::Record>(Point::Record{std::move(x), known.number, known.assessment}));
    if (is_new) {
      history_.append(point);
      best_.insert(std::ranges::upper_bound(best_, point, &Point::better_than), point);
      best_.resize(std::min(best_.size(), kept_));
    }
    return point;
  }

  Variables variables_;
  History history_;
  std::size_t kept_;
  std::size_t calls_left_;
  std::unordered_map<Digest, Point::Record, Digest::Hash> known_;  ///< The records omit x, to save memory.
  std::vector<Point> best_;
};

Outcome surrogate_search(Context& context) {
  if (!context.scope().assess_by_surrogate(context.incumbent().x())) {
    context.note("the problem has no `surrogate`, so there is nothing to search");
    return Outcome::finished_for_good("no_surrogate");
  }
  SurrogateScope surrogate(context);
  context.steps().solve(surrogate);

  std::vector<Vector> points;
  for (const Point& point : surrogate.best()) {
    if (point.x() != context.incumbent().x()) points.push_back(point.x());
  }
  context.evaluate_batch(std::move(points));
  return context.improved() ? Outcome::improved() : Outcome::finished("surrogate_optimum");
}

const Registration surrogate_search_step{StepType{
    .name = "surrogate_search",
    .kind = StepKind::solver,
    .about = "Runs its steps afresh on the problem's `surrogate`, which costs no budget. It then evaluates the best "
             "points that they found on the true problem.",
    .example = "mads: {search: [surrogate_search: {radius: 4 * frame, steps: [nelder_mead]}]}",
    .parameters =
        {
            parameter::whole("budget", "100 * n", at_least(1), "The most evaluations of the surrogate in one search."),
            parameter::whole(
                "points", "1", at_least(1),
                "How many of the surrogate's best points are evaluated on the true problem, as one batch."),
            radius_parameter(),
            parameter::steps("steps", "mads", "The steps that minimize the surrogate."),
        },
    .changes_variables = true,
    .make = stateless<surrogate_search>,
}};

}  // namespace
}  // namespace sonde
