#include "algorithms/constraints/sqp_merit.hpp"

#include "algorithms/constraints/outputs.hpp"

namespace sonde {

// Each constraint counts as a distance. Its slope may fall only slowly, or the penalty function would be erratic.
void SqpMerit::weigh_constraints(const std::vector<FittedQuadratic>& models, const Point& centre, double least_width) {
  constexpr double memory = 0.8;  // This was chosen by trial.
  slopes_.resize(models.size() - 1);
  for (std::size_t j = 0; j < slopes_.n_elem; ++j)
    slopes_[j] = std::max(memory * slopes_[j], arma::norm(models[1 + j].gradient));
  penalty_.weigh_by(slopes_);
  if (!funnel_.weights.empty()) return;
  funnel_ = penalty_;
  funnel_width_ = 2 * std::max(penalty_.violation(outputs_of(centre)), least_width);
}

double SqpMerit::decrease(const Point& centre, const Point& point) const {
  const arma::vec before = outputs_of(centre);
  const arma::vec after = outputs_of(point);
  const bool is_in_funnel = funnel_.violation(after) <= std::max(funnel_width_, funnel_.violation(before));
  return is_in_funnel && point.hard_violation() <= centre.hard_violation() ? penalty_.decrease(before, after)
                                                                           : -infinity;
}

bool is_beyond_cliff(const Point& centre, const Point& point, const arma::vec& predicted, const arma::vec& spreads) {
  constexpr double most_spreads = 1e6;
  const std::size_t constraints = spreads.n_elem - 1;
  const arma::vec excess = outputs_of(point) - arma::clamp(predicted, 0, infinity);
  const bool objective_leaps = spreads[0] > 0 && point.value() - centre.value() > most_spreads * spreads[0];
  return objective_leaps || arma::any(excess.tail(constraints) > most_spreads * spreads.tail(constraints));
}

}  // namespace sonde
