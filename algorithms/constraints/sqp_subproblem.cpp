#include "algorithms/constraints/sqp_subproblem.hpp"

namespace sonde {
namespace {

/// This solves the subproblem by a few iterations of SQP on the models, which cost no evaluations. Its constants were
/// chosen by trial.
class ModelIterations {
 public:
  ModelIterations(const SqpSubproblem& problem, PenaltyFunction& merit)
      : problem_(problem),
        merit_(merit),
        near_(reachable_constraints()),
        composite_(problem.radius, near_.n_elem),
        origin_(problem.models[0].gradient.n_elem),
        margins_(near_.n_elem),
        multipliers_(near_.n_elem),
        at_origin_(outputs_at(origin_)) {}

  arma::vec run() {
    constexpr int most_iterations = 5;
    const arma::vec first = iterate(origin_);
    arma::vec s = first;
    for (int k = 1; k < most_iterations && !near_.empty(); ++k) {
      const arma::vec before = std::exchange(s, iterate(s));
      if (arma::norm(s - before) < arma::norm(s) / 100) break;
    }
    s = restored(s);
    merit_.adapt(at_origin_, outputs_at(s), is_relaxed(s) ? 0 : arma::norm(multipliers_),
                 arma::norm(problem_.models[0].gradient));
    if (!(decrease(s) > 0)) return backtracked(first);
    return kept_inside(s);
  }

 private:
  /// Returns the constraints that a step could violate.
  arma::uvec reachable_constraints() const {
    arma::vec highest(merit_.weights.n_elem);
    const double reach = 1.2 * problem_.radius;
    for (std::size_t j = 0; j < highest.n_elem; ++j) {
      const FittedQuadratic& model = problem_.models[1 + j];
      const double slope = arma::norm(model.gradient) + reach / 2 * arma::norm(model.hessian, "fro");
      highest[j] = merit_.weights[j] * (model.constant + reach * (slope + problem_.errors[j]));
    }
    return arma::find(highest > 0);
  }

  arma::vec outputs_at(const arma::vec& s) const {
    arma::vec outputs(problem_.models.size());
    outputs[0] = problem_.models[0].at(s);
    for (const std::size_t j : near_) outputs[1 + j] = problem_.models[1 + j].at(s);
    return outputs;
  }

  double decrease(const arma::vec& s) const { return merit_.decrease(at_origin_, outputs_at(s)); }

  bool is_relaxed(const arma::vec& s) const { return merit_.violation(outputs_at(s)) > 1e-3 * problem_.radius; }

  /// Returns the tangents of the weighted constraints at s, followed by the walls.
  HalfSpaces linearized_at(const arma::vec& s) const {
    HalfSpaces tangents{arma::mat(s.n_elem, near_.n_elem), margins_};
    for (std::size_t k = 0; k < near_.n_elem; ++k) {
      const FittedQuadratic& model = problem_.models[1 + near_[k]];
      const arma::vec curved = model.hessian * s;
      tangents.normals.col(k) = merit_.weights[near_[k]] * (model.gradient + curved);
      tangents.values[k] += merit_.weights[near_[k]] * (model.constant - arma::dot(s, curved) / 2);
    }
    return {arma::join_rows(tangents.normals, problem_.walls.normals),
            arma::join_cols(tangents.values, problem_.walls.values)};
  }

  /// Minimizes the Lagrangian's expansion around s, subject to the tangents there.
  arma::vec iterate(const arma::vec& s) {
    FittedQuadratic lagrangian = problem_.models[0];
    for (const std::size_t k : arma::uvec(arma::find(multipliers_ > 0))) {
      const arma::mat part = multipliers_[k] * merit_.weights[near_[k]] * problem_.models[1 + near_[k]].hessian;
      lagrangian.hessian += part;
      lagrangian.gradient -= part * s;
    }
    const arma::vec next = composite_.solve(std::move(lagrangian), linearized_at(s));
    multipliers_ = arma::resize(composite_.multipliers(), near_.n_elem, 1);
    return next;
  }

  /// Moves s onto the constraints by Newton's method, unless they are far away.
  arma::vec restored(arma::vec s) {
    for (int k = 0; k < 2 && !near_.empty(); ++k) {
      const arma::vec next = projection_.nearest(s, linearized_at(s));
      if (!(arma::norm(next - s) <= problem_.radius / 3)) break;
      s = next;
    }
    return s;
  }

  /// Only a feasible point can be the answer, so the step allows for the models' errors.
  arma::vec kept_inside(const arma::vec& s) {
    constexpr double rounding = 1e-9;
    margins_ = arma::norm(s) * (merit_.weights(near_) % problem_.errors(near_) + rounding);
    const double gain = decrease(s);
    for (int k = 0; k < 2 && !near_.empty(); ++k) {
      const arma::vec inside = restored(s);
      const double loss = gain - decrease(inside);
      if (loss <= gain / 3) return inside;
      margins_ *= gain / 4 / loss;
    }
    return s;
  }

  /// The first iterate is a direction of descent, however much the constraints curve.
  arma::vec backtracked(arma::vec s) const {
    constexpr int most_halvings = 8;
    for (int k = 0; k < most_halvings; ++k, s /= 2) {
      if (decrease(s) > 0) return s;
    }
    return origin_;
  }

  const SqpSubproblem& problem_;
  PenaltyFunction& merit_;
  arma::uvec near_;
  CompositeStep composite_;
  Projection projection_;
  arma::vec origin_;
  arma::vec margins_;
  arma::vec multipliers_;
  arma::vec at_origin_;
};

}  // namespace

arma::vec SqpSubproblem::solve(PenaltyFunction& merit) const { return ModelIterations(*this, merit).run(); }

}  // namespace sonde
