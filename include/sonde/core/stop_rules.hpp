#pragma once

#include <optional>

#include <sonde/core/tree.hpp>

namespace sonde {

/// What ends a run before its budget does.
struct StopRules {
  std::optional<double> target;      ///< A feasible value at least this good.
  std::optional<double> stagnation;  ///< Evaluations without a better point.
  std::optional<double> seconds;
  std::optional<double> proposals;  ///< Points asked for, repeats included.
  std::optional<double> passes;     ///< Over the pipeline's outermost list.
  std::optional<double> calls;      ///< Calls of a simulator, each of which may take a block of points.

  bool operator==(const StopRules&) const = default;

  /// Adds the rules of a `stop` map that are not set yet.
  void complete_from(const Tree& stop);

  std::string canonical() const;
};

}  // namespace sonde
