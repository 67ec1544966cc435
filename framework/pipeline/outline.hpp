#pragma once

#include "framework/core/plan/plan.hpp"

namespace sonde {

/// A step as a diagram shows it. Unlike a plan it needs no registry, so a store can keep it.
struct OutlineRow {
  std::size_t depth = 0;
  std::string role;  ///< The parameter of the wrapper that holds it, such as "search"; empty for plain `steps`.
  std::string name;
  std::string kind;
  std::string settings;
  Vector sources;  ///< The rows, from 0, whose values it reads.
};

/// Each step, then the steps inside it.
std::vector<OutlineRow> outline_of(const Plan& plan);

}  // namespace sonde
