#pragma once

#include <optional>
#include <span>

#include <sonde/problem/variables.hpp>
#include <sonde/scope/history.hpp>

namespace sonde {

struct Mesh;
struct StepPlan;
class Scope;

/// The placement says whether a proposal may be rounded to a mesh. Bounds and granularity always apply.
enum class Placement { on_mesh, exact };

/// A proposal is a point on its way to the gate. Each scope on the way may move it.
struct Proposal {
  Vector x;
  Placement placement = Placement::on_mesh;
  const StepPlan* step = nullptr;  ///< This step gets the credit. The start point has none.
  Point result;
};

/// A recommendation is a step's choice of the run's answer, on its way to the gate.
struct Recommendation {
  Point point;
  double estimate;  ///< It estimates the point's value without noise.
  const StepPlan* step;

  /// A scope that has points of its own hands this to its parent.
  Recommendation outer() const { return {point.number() > 0 ? point.outer() : point, estimate, step}; }
};

/// These are the constraints that can keep a point from the simulator, at one point.
struct KnownValues {
  Vector values;  ///< Each holds where it is at most 0. The list is empty if the problem has none.

  /// Even if all hold, a deck's format may round the point across one of them.
  bool bar_point = false;
};

/// This unwinds to the wrapper whose scope has no budget left. It is no std::exception, so that no step swallows it.
struct BudgetSpent {
  const Scope* owner;
};

/// A scope is the problem as the steps inside a wrapper see it. Scopes nest, and the gate is the outermost.
class Scope {
 public:
  Scope() = default;
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  virtual ~Scope() = default;

  virtual const Variables& variables() const = 0;

  /// This fills in each result, in order, and may move the coordinates out. After BudgetSpent, the earlier results are
  /// there.
  virtual void submit(std::span<Proposal> proposals) = 0;

  virtual const History& history() const = 0;
  virtual const Point& incumbent() const = 0;
  virtual std::size_t budget_left() const = 0;
  virtual void recommend(const Recommendation& recommendation) = 0;

  /// This counts how often the nearest `restart` has begun again.
  virtual std::size_t restarts() const = 0;

  /// This counts the evaluations that have been charged so far to whatever answers this scope's proposals.
  virtual std::size_t evaluations() const = 0;

  /// The mesh is that of the direct search that calls the steps in this scope. It is null if none does.
  virtual const Mesh* mesh() const = 0;

  /// The problem's surrogate assesses a point free of charge. Without a surrogate, this gives nothing.
  virtual std::optional<Assessment> assess_by_surrogate(Vector x) = 0;

  /// This counts how often variables that the steps do not see have moved. What they learnt before may no longer hold.
  virtual std::size_t shifts() const { return 0; }

  /// This turns a move in this scope's scaled variables into one in those of the whole run.
  virtual Vector move_of_run(Vector move) const { return move; }

  /// This many proposals are evaluated at once, in one round.
  virtual std::size_t slots() const { return 1; }

  /// This computes a simulator's known constraints, free of charge.
  virtual KnownValues known_constraints(const Vector& /*x*/) { return {}; }

  /// This foresees the point of the whole run that a proposal would have evaluated. It gives nothing if the proposal
  /// would be answered without an evaluation. Only the filling of rounds relies on it, so an error costs only slots.
  virtual std::optional<Vector> point_to_evaluate(Vector x) { return x; }
};

/// A nested scope forwards everything to its parent. A wrapper overrides what it changes.
class NestedScope : public Scope {
 public:
  explicit NestedScope(Scope& parent) : parent_(parent) {}

  const Variables& variables() const override { return parent_.variables(); }
  void submit(std::span<Proposal> proposals) override { parent_.submit(proposals); }
  const History& history() const override { return parent_.history(); }
  const Point& incumbent() const override { return parent_.incumbent(); }
  std::size_t budget_left() const override { return parent_.budget_left(); }
  void recommend(const Recommendation& recommendation) override { parent_.recommend(recommendation); }
  std::size_t restarts() const override { return parent_.restarts(); }
  std::size_t evaluations() const override { return parent_.evaluations(); }
  const Mesh* mesh() const override { return parent_.mesh(); }
  std::optional<Assessment> assess_by_surrogate(Vector x) override { return parent_.assess_by_surrogate(std::move(x)); }
  std::size_t shifts() const override { return parent_.shifts(); }
  Vector move_of_run(Vector move) const override { return parent_.move_of_run(std::move(move)); }
  std::size_t slots() const override { return parent_.slots(); }
  KnownValues known_constraints(const Vector& x) override { return parent_.known_constraints(x); }
  std::optional<Vector> point_to_evaluate(Vector x) override { return parent_.point_to_evaluate(std::move(x)); }

 protected:
  Scope& parent() const { return parent_; }

 private:
  Scope& parent_;
};

}  // namespace sonde
