#include <array>

#include <sonde/step/registration.hpp>

#include "problems/bbob/functions.hpp"

namespace sonde::bbob {
namespace {

struct Function {
  const char* name;
  Landscape (*make)(const Instance&);
};

constexpr std::array<Function, 24> functions{{
    {"sphere", sphere},
    {"separable ellipsoid", separable_ellipsoid},
    {"separable Rastrigin", separable_rastrigin},
    {"Bueche-Rastrigin", bueche_rastrigin},
    {"linear slope", linear_slope},
    {"attractive sector", attractive_sector},
    {"step ellipsoid", step_ellipsoid},
    {"Rosenbrock", rosenbrock},
    {"rotated Rosenbrock", rotated_rosenbrock},
    {"ellipsoid", ellipsoid},
    {"discus", discus},
    {"bent cigar", bent_cigar},
    {"sharp ridge", sharp_ridge},
    {"different powers", different_powers},
    {"Rastrigin", rastrigin},
    {"Weierstrass", weierstrass},
    {"Schaffers F7", schaffers},
    {"ill-conditioned Schaffers F7", schaffers},
    {"Griewank-Rosenbrock", griewank_rosenbrock},
    {"Schwefel", schwefel},
    {"Gallagher, 101 peaks", gallagher},
    {"Gallagher, 21 peaks", gallagher},
    {"Katsuura", katsuura},
    {"Lunacek bi-Rastrigin", lunacek},
}};

Blackbox open_blackbox(const Instance& instance) {
  return [excess = landscape(instance).excess, optimum = instance.optimal_value()](Coordinates x,
                                                                                   std::span<double> outputs) {
    const std::optional<double> non_finite = non_finite_output(x);
    outputs[0] = non_finite ? *non_finite : excess(x) + optimum;
  };
}

/// Names the one of COCO's five function groups to which a function belongs.
const char* group_of(std::size_t function) {
  if (function <= 5) return "separable";
  if (function <= 9) return "moderate";
  if (function <= 14) return "ill-conditioned";
  return function <= 19 ? "multimodal" : "weakly structured";
}

Suite coco_suite(Suite suite, bool large_scale) {
  suite.least_dimension = 2;
  suite.make = [large_scale](const SuiteMember& member) {
    return continuous_problem({large_scale, member.function, member.instance, member.dimension});
  };
  return with_coco_functions(std::move(suite));
}

const Registration bbob_suite{coco_suite(
    {
        .name = "bbob",
        .about = "COCO's 24 noiseless functions on [-5, 5]^n, with dense rotations.",
        .greatest_dimension = 5000,
        .usual_dimensions = {2, 3, 5, 10, 20, 40},
    },
    false)};

const Registration large_scale_suite{coco_suite(
    {
        .name = "bbob-largescale",
        .about = "COCO's 24 functions with permuted block rotations, whose cost is linear in n.",
        .usual_dimensions = {20, 40, 80, 160, 320, 640},
    },
    true)};

}  // namespace

Problem continuous_problem(const Instance& instance) {
  const double n = real(instance.n);
  Problem problem{.optimum = instance.optimal_value(),
                  .cost = n * (5e-8 + 1e-9 * (instance.large_scale ? 40 : n)),
                  .open = [instance](const Random& /*noise*/) { return open_blackbox(instance); },
                  .group = group_of(instance.function)};
  for (std::size_t i = 0; i < instance.n; ++i) problem.add_variable({.lower = -5, .upper = 5}, 0);
  return problem;
}

Suite with_coco_functions(Suite suite) {
  for (const Function& function : functions) suite.functions.emplace_back(function.name);
  suite.numbered = true;
  suite.has_instances = true;
  return suite;
}

Landscape landscape(const Instance& instance) { return functions.at(instance.function - 1).make(instance); }

}  // namespace sonde::bbob
