#include "algorithms/control/subspace_scope.hpp"

#include "framework/core/run/idle_limits.hpp"

namespace sonde {

SubspaceScope::SubspaceScope(Scope& parent, const Embedding& embedding, std::size_t budget, std::size_t history_needed)
    : NestedScope(parent),
      embedding_(embedding),
      evaluations_left_(std::min(budget, parent.budget_left())),
      calls_left_(most_proposals_per_evaluation * evaluations_left_),
      history_(history_needed, embedding.variables().size() + parent.variables().size()) {
  record(Vector(embedding.variables().size()), parent.incumbent());
}

std::size_t SubspaceScope::budget_left() const { return std::min(evaluations_left_, calls_left_); }

void SubspaceScope::submit(std::span<Proposal> proposals) {
  while (!proposals.empty()) {
    if (budget_left() == 0) throw BudgetSpent{this};
    const std::size_t affordable = std::min(proposals.size(), budget_left());
    forward(proposals.first(affordable));
    proposals = proposals.subspan(affordable);
  }
}

void SubspaceScope::forward(std::span<Proposal> proposals) {
  std::vector<Proposal> lifted;
  lifted.reserve(proposals.size());
  for (Proposal& proposal : proposals) {
    const bool finite = variables().project(proposal.x);
    Vector x = finite ? embedding_.lift(proposal.x) : Vector(parent().variables().size(), not_a_number);
    lifted.push_back({std::move(x), proposal.placement, proposal.step});
  }
  const std::size_t before = parent().budget_left();
  parent().submit(lifted);
  evaluations_left_ -= std::min(evaluations_left_, before - parent().budget_left());
  calls_left_ -= proposals.size();
  for (std::size_t k = 0; k < proposals.size(); ++k) {
    proposals[k].result = record(std::move(proposals[k].x), lifted[k].result);
  }
  incumbent_.review();
}

Point SubspaceScope::record(Vector y, const Point& outer) {
  if (outer.number() == 0) return Point::rejected(std::move(y));
  Row& row = rows_[digest(y)];
  if (row.outer_number == outer.number()) return outer.seen_as(std::move(y), row.number);
  row = {history_.appended() + 1, outer.number()};
  Point point = outer.seen_as(std::move(y), row.number);
  history_.append(point);
  incumbent_.show(point);
  return point;
}

void SubspaceScope::recommend(const Recommendation& recommendation) { parent().recommend(recommendation.outer()); }

}  // namespace sonde
