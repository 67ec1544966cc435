#pragma once

#include <sonde/problem/problem.hpp>

namespace sonde {

/// Steps see a problem's variables without the fixed ones, and as logarithms where they are on a log scale.
/// Of a variable with listed numbers they see the place in the list, since that is a whole number.
class FreeVariables {
 public:
  explicit FreeVariables(const Problem& problem);

  const Variables& variables() const { return variables_; }

  /// This gives a point of the problem as steps see it.
  Vector reduced(Vector whole) const;

  /// This moves x to the nearest point that the problem allows. It returns false if that point is not finite.
  bool project(Vector& x) const;

  /// This gives the point in all the problem's variables. The result is valid until the next call.
  const Vector& completed(const Vector& x);

 private:
  double exponential(std::size_t i, double logarithm) const;
  const Vector& numbers_of(std::size_t i) const { return problem_.variables.choices(positions_[i])->numbers; }

  const Problem& problem_;
  Vector whole_;
  Variables variables_;
  std::vector<std::size_t> positions_;
  std::vector<std::size_t> logarithmic_;  ///< These are places among the free variables.
  std::vector<std::size_t> listed_;       ///< So are these.
};

}  // namespace sonde
