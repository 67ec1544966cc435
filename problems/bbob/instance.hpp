#pragma once

#include "problems/bbob/rotation.hpp"

namespace sonde::bbob {

/// One problem of `bbob` or `bbob-largescale`, and the parameters through which one set of formulas serves both
/// (Hansen, Finck, Ros and Auger 2009; Varelas and others 2020). Where the papers and COCO differ, COCO holds.
struct Instance {
  bool large_scale = false;
  std::size_t function = 1;
  std::size_t instance = 1;
  std::size_t n = 2;

  Seed seed() const;
  double optimal_value() const;

  /// The usual optimum, in [-4, 4]^n.
  Vector shift(Seed offset = 0) const;

  Rotation r() const;
  Rotation q() const;

  /// What keeps large-scale values at the size of those in 40 variables.
  double normalization() const;

  /// How many axes the discus, the cigar and the ridge single out.
  std::size_t distinguished_axes() const;

  double rosenbrock_scale() const;

  /// top i / (n - 1) for each variable i.
  Vector ramp(double top) const;

  /// base^(i / (n - 1)) for each variable i.
  Vector powers(double base) const;

  /// The diagonal of the papers' Λ^α.
  Vector conditioning(double alpha) const { return powers(std::sqrt(alpha)); }
};

}  // namespace sonde::bbob
