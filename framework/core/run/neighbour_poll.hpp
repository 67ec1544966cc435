#pragma once

#include <sonde/step/context.hpp>

namespace sonde {

/// This polls the incumbent's discrete neighbours (Audet and Dennis 2001). Each has another word in one variable, or
/// the next whole value.
class NeighbourPoll {
 public:
  enum class Of { words, discrete_variables };

  explicit NeighbourPoll(Of of) : of_(of) {}

  /// A poll is due at first, and then after a number of evaluations that doubles with each failure.
  bool is_due(const Scope& scope) const { return scope.evaluations() >= last_ + patience_ * neighbours_.size(); }

  /// This polls each variable in turn, around the best point so far. It returns whether the incumbent has moved.
  bool poll(Context& context);

  /// These are the points of the last poll.
  const std::vector<Point>& neighbours() const { return neighbours_; }

 private:
  Vector other_values(const Variables& variables, std::size_t i, double value) const;

  Of of_;
  std::vector<Point> neighbours_;
  std::size_t last_ = 0;      ///< The last poll ended after so many evaluations.
  std::size_t patience_ = 0;  ///< The next one waits for so many times its size.
};

}  // namespace sonde
