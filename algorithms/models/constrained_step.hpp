#pragma once

#include <vector>

#include "algorithms/models/quadratic_fit.hpp"
#include "algorithms/models/quadratic_step.hpp"

namespace sonde {

/// Minimizes a quadratic in a box, where other quadratics must be at most 0. If they cannot be, it comes near. All
/// should vary by about 1 over the box.
arma::vec minimize_subject_to(const FittedQuadratic& objective, const std::vector<FittedQuadratic>& constraints,
                              const StepRegion& box);

}  // namespace sonde
