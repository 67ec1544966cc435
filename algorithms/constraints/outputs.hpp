#pragma once

#include <algorithm>
#include <armadillo>

#include <sonde/step/context.hpp>

namespace sonde {

/// The outputs are the objective and then the constraints.
inline arma::vec outputs_of(const Point& point) {
  return arma::join_cols(arma::vec{point.value()}, arma::vec(point.constraints()));
}

inline bool can_be_modelled(const Point& point) { return point.finite() && outputs_of(point).is_finite(); }

/// A variable has 1 here unless it is discrete. A fine granularity only rounds its steps.
inline arma::vec continuous_mask(const Variables& variables) {
  arma::vec mask(variables.size());
  for (std::size_t i = 0; i < variables.size(); ++i) mask[i] = variables.is_discrete(i) ? 0 : 1;
  return mask;
}

/// An equality forbids the moves of one variable at a time, which are all that a continuous method has for discrete
/// ones.
inline void note_granular_variables(Context& context) {
  if (context.variables().discrete_count() > 1 && !context.equalities().empty())
    context.note(
        "it moves granular variables only one at a time, so it may miss better values of those that an equality ties "
        "together");
}

}  // namespace sonde
