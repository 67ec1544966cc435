#pragma once

#include <sonde/core/problem.hpp>

namespace sonde {

/// A problem's variables as steps see them: without the fixed ones, and as logarithms where they are on a log scale.
class FreeVariables {
 public:
  explicit FreeVariables(const Problem& problem);

  const Variables& variables() const { return variables_; }

  /// A point of the problem, as steps see it.
  Vector reduced(Vector whole) const;

  /// Moves x to the nearest point that the problem allows. False if that point is not finite.
  bool project(Vector& x) const;

  /// The point in all the problem's variables. Valid until the next call.
  const Vector& completed(const Vector& x);

 private:
  double exponential(std::size_t i, double logarithm) const;

  const Problem& problem_;
  Vector whole_;
  Variables variables_;
  std::vector<std::size_t> positions_;
  std::vector<std::size_t> logarithmic_;  ///< Among the free ones.
};

}  // namespace sonde
