#pragma once

#include <sonde/scope/scope.hpp>

#include "framework/core/problem/simulator.hpp"

namespace sonde {

/// This computes a simulator's known constraints. One thread uses it.
class KnownOutputs {
 public:
  explicit KnownOutputs(const Problem& problem);

  /// This counts the outputs that come from the blackbox itself.
  std::size_t own_outputs() const { return problem_.outputs() - count_; }

  /// This puts the known constraints among the blackbox's own outputs, where the problem has them.
  void insert(const Vector& x, Vector& outputs) const;

  /// This gives the outputs of a point that must not go to the simulator, and is empty for any other.
  Vector of_barred(const Vector& x) const;

  /// This gives the constraints that can bar a point, less the tolerance.
  KnownValues barring_constraints(const Vector& x) const;

  /// This names a constraint that bars the point, and is empty if none does.
  std::string broken_at(const Vector& x) const;

 private:
  Vector values_at(Vector x, const Vector& outputs) const;

  const Problem& problem_;
  std::size_t count_;
  Blackbox formulas_;
};

}  // namespace sonde
