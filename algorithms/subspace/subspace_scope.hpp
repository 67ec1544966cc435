#pragma once

#include "algorithms/subspace/subproblem.hpp"

namespace sonde {

/// This scope shows a subproblem to its steps during one call. It unwinds them when its budget is spent.
class SubspaceScope final : public NestedScope {
 public:
  /// A scope without a budget of its own never unwinds its steps, so their state stays whole.
  SubspaceScope(Scope& parent, Subproblem& subproblem, std::optional<std::size_t> budget);

  const Variables& variables() const override { return subproblem_.embedding().variables(); }
  void submit(std::span<Proposal> proposals) override;
  const History& history() const override { return subproblem_.history(); }
  const Point& incumbent() const override { return subproblem_.incumbent(); }
  std::size_t budget_left() const override;
  void recommend(const Recommendation& recommendation) override;
  const Mesh* mesh() const override { return nullptr; }
  std::size_t shifts() const override { return parent().shifts() + subproblem_.shifts(); }

  Vector move_of_run(Vector move) const override {
    return parent().move_of_run(subproblem_.embedding().outer_move(move));
  }

  std::optional<Assessment> assess_by_surrogate(Vector y) override {
    return parent().assess_by_surrogate(subproblem_.embedding().lift(y));
  }

  KnownValues known_constraints(const Vector& y) override {
    return parent().known_constraints(subproblem_.embedding().lift(y));
  }

  std::optional<Vector> point_to_evaluate(Vector y) override {
    if (!variables().project(y)) return {};
    return parent().point_to_evaluate(subproblem_.embedding().lift(y));
  }

 private:
  void forward(std::span<Proposal> proposals);

  Subproblem& subproblem_;
  bool has_budget_;
  std::size_t evaluations_left_;
  std::size_t proposals_left_;
};

}  // namespace sonde
