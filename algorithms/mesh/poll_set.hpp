#pragma once

#include <sonde/core/step.hpp>

namespace sonde {

/// Turns directions into points and evaluates them: as many at a time as the problem takes, together for a complete
/// poll, or in the order of a Prediction if the step has that hint.
class PollSet {
 public:
  PollSet(Context& context, const Mesh& mesh);

  /// Whether the poll should end here.
  bool succeeds(const Vector& direction, double sign);

  /// Evaluates the points that were held back.
  void complete();

  /// The side that the Prediction prefers; 1 without one.
  double likelier_sign(const Vector& direction) const;

 private:
  Vector point_at(const Vector& direction, double sign) const;

  Context& context_;
  const Mesh& mesh_;
  const Prediction* prediction_;
  Point centre_;
  std::size_t width_;
  std::vector<Vector> held_;
};

}  // namespace sonde
