// An augmented Lagrangian (Powell, Hestenes and Rockafellar), minimized by Newton steps in a shrinking box.

#include "algorithms/models/constrained_step.hpp"

#include <sonde/core/numbers.hpp>

namespace sonde {
namespace {

struct Lagrangian {
  const FittedQuadratic& objective;
  const std::vector<FittedQuadratic>& constraints;
  arma::vec multipliers;
  double penalty = 10;

  arma::vec constraints_at(const arma::vec& s) const {
    arma::vec values(constraints.size());
    for (std::size_t j = 0; j < constraints.size(); ++j) values[j] = constraints[j].at(s);
    return values;
  }

  /// The multipliers that s suggests.
  arma::vec forces_at(const arma::vec& s) const {
    return arma::clamp(multipliers + penalty * constraints_at(s), 0, infinity);
  }

  double at(const arma::vec& s) const {
    return objective.at(s) + arma::accu(arma::square(forces_at(s))) / (2 * penalty);
  }

  FittedQuadratic expansion_at(const arma::vec& s) const {
    FittedQuadratic expansion = objective.around(s);
    const arma::vec forces = forces_at(s);
    for (std::size_t j = 0; j < constraints.size(); ++j) {
      if (forces[j] == 0) continue;
      const arma::vec slope = constraints[j].slope_at(s);
      expansion.gradient += forces[j] * slope;
      expansion.hessian += forces[j] * constraints[j].hessian + penalty * slope * slope.t();
    }
    return expansion;
  }
};

arma::vec descend_lagrangian(const Lagrangian& lagrangian, arma::vec s, const StepRegion& box) {
  double reach = arma::max(box.upper - box.lower);
  for (int iteration = 0; iteration < 30; ++iteration) {
    const FittedQuadratic expansion = lagrangian.expansion_at(s);
    const StepRegion near{infinity, arma::clamp(box.lower - s, -reach, 0), arma::clamp(box.upper - s, 0, reach)};
    const QuadraticStep step = minimize_within(
        {expansion.gradient, [&](const arma::vec& v) -> arma::vec { return expansion.hessian * v; }}, near, 1e-8);
    if (!(step.decrease > 1e-12)) break;
    const double ratio = (lagrangian.at(s) - lagrangian.at(s + step.s)) / step.decrease;
    if (ratio > 0) s += step.s;
    reach = arma::abs(step.s).max() * (ratio > 0.3 ? 3 : 0.3);
  }
  return s;
}

}  // namespace

arma::vec minimize_subject_to(const FittedQuadratic& objective, const std::vector<FittedQuadratic>& constraints,
                              const StepRegion& box) {
  if (constraints.empty()) {
    return minimize_within({objective.gradient, [&](const arma::vec& v) -> arma::vec { return objective.hessian * v; }},
                           box, 1e-12)
        .s;
  }
  Lagrangian lagrangian{objective, constraints, arma::zeros(constraints.size())};
  arma::vec s(objective.gradient.n_elem);
  double last_change = infinity;
  for (int round = 0; round < 15; ++round) {
    s = descend_lagrangian(lagrangian, s, box);
    const arma::vec forces = lagrangian.forces_at(s);
    const double change = arma::abs(forces - lagrangian.multipliers).max() / lagrangian.penalty;
    if (change < 1e-7 || lagrangian.penalty > 1e6) break;
    lagrangian.multipliers = forces;
    if (change > last_change / 4) lagrangian.penalty *= 10;
    last_change = change;
  }
  return s;
}

}  // namespace sonde
