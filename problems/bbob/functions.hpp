#pragma once

#include <functional>

#include <sonde/problem/suite.hpp>

#include "problems/bbob/instance.hpp"
#include "problems/bbob/transformations.hpp"

// The 24 functions follow Hansen, Finck, Ros and Auger (2009), which is the source of their constants. In their
// formulas, `r` and `q` are that paper's rotations R and Q, `lambda` is its Λ^α, and `best` is its x^opt.
namespace sonde::bbob {

/// A landscape is a function less its optimal value, so `excess` is 0 at the minimizer.
struct Landscape {
  Vector minimizer;
  std::function<double(Coordinates x)> excess;
};

/// Builds the function that the instance names.
Landscape landscape(const Instance& instance);

/// Describes a problem of `bbob` or `bbob-largescale`.
Problem continuous_problem(const Instance& instance);

/// Gives a suite the 24 functions, by their numbers and with instances.
Suite with_coco_functions(Suite suite);

// Separable
Landscape sphere(const Instance& p);
Landscape separable_ellipsoid(const Instance& p);
Landscape separable_rastrigin(const Instance& p);
Landscape bueche_rastrigin(const Instance& p);
Landscape linear_slope(const Instance& p);

// Low or moderate conditioning
Landscape attractive_sector(const Instance& p);
Landscape step_ellipsoid(const Instance& p);
Landscape rosenbrock(const Instance& p);
Landscape rotated_rosenbrock(const Instance& p);

// High conditioning
Landscape ellipsoid(const Instance& p);
Landscape discus(const Instance& p);
Landscape bent_cigar(const Instance& p);
Landscape sharp_ridge(const Instance& p);
Landscape different_powers(const Instance& p);

// Multimodal, with a global structure
Landscape rastrigin(const Instance& p);
Landscape weierstrass(const Instance& p);
Landscape schaffers(const Instance& p);
Landscape griewank_rosenbrock(const Instance& p);

// Multimodal, with little global structure
Landscape schwefel(const Instance& p);
Landscape gallagher(const Instance& p);
Landscape katsuura(const Instance& p);
Landscape lunacek(const Instance& p);

}  // namespace sonde::bbob
