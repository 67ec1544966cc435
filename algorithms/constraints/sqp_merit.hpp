#pragma once

#include <sonde/step/context.hpp>

#include "algorithms/constraints/penalty_function.hpp"
#include "algorithms/models/quadratic_fit.hpp"

namespace sonde {

/// This is the penalty function of `sqp`, whose weights follow the slopes of the models. Growing slopes would hide a
/// growing violation, so by the first weights that must stay within a funnel, as in Gould and Toint (2010).
class SqpMerit {
 public:
  /// The objective's model comes first. The first call sets the funnel, which is wider than `least_width`.
  void weigh_constraints(const std::vector<FittedQuadratic>& models, const Point& centre, double least_width);

  void forget_slopes() { slopes_.reset(); }
  void forget_funnel() { funnel_ = {}; }

  /// The decrease is minus infinity if the point leaves the funnel, or breaks hard constraints more than the centre.
  double decrease(const Point& centre, const Point& point) const;

  PenaltyFunction& function() { return penalty_; }

 private:
  PenaltyFunction penalty_;
  PenaltyFunction funnel_;
  double funnel_width_ = 0;
  arma::vec slopes_;
};

/// An output that leaps is a flag, or a simulator's way to fail. The models would remember nothing else. `spreads` has
/// the range of each output over the models' points.
bool is_beyond_cliff(const Point& centre, const Point& point, const arma::vec& predicted, const arma::vec& spreads);

}  // namespace sonde
