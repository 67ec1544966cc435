#pragma once

#include <string_view>

#include <sonde/core/numbers.hpp>

namespace sonde {

/// The latest estimate of the gradient in scaled variables; 0 where a bound bars the way down.
struct Gradient {
  static constexpr std::string_view kind = "Gradient";

  Vector slopes;
};

/// The diagonal of the objective's Hessian in scaled variables, as far as a step has seen it.
struct Curvature {
  static constexpr std::string_view kind = "Curvature";

  Vector diagonal;  ///< Positive and finite.
};

}  // namespace sonde
