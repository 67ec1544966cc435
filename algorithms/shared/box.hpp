#pragma once

#include <string>

#include <sonde/core/step.hpp>

namespace sonde {

/// A finite box to draw points in.
class Box {
 public:
  /// The bounds, cut to `radius` scaled units around the incumbent. A side that is still open lies five units from it.
  Box(const Variables& variables, const Vector& incumbent, double radius);

  /// For a step that declares radius_parameter().
  static Box to_sample(const Context& context);

  /// The same, but an analysis must not make up the range over which its indices hold: there, an open side declines.
  static Box for_design(const Context& context);

  const Vector& lower() const { return lower_; }
  const Vector& upper() const { return upper_; }

  /// How many values a variable can take in it; infinite for a continuous one.
  double levels(std::size_t i) const;

  /// Maps a point of the unit cube into the box. Once rounded, all values of a granular variable are equally likely.
  Vector at(Vector unit) const;
  Vector random_point(Random& random) const;

  /// The inverse of at().
  Vector unit_of(Vector x) const;

  /// Where x is near or past a side that is no bound, centres the box on x, and doubles it up to `radius`. Returns
  /// whether that changed it.
  bool follow(const Variables& variables, const Vector& x, double radius);

 private:
  Vector lower_;
  Vector upper_;
  Vector granularity_;
};

/// The name of the first variable that neither bounds nor the step's `radius` confine; empty if there is none.
std::string open_variable(const Context& context);

Parameter radius_parameter();

}  // namespace sonde
