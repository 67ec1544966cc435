#include <numbers>
#include <numeric>

#include "algorithms/sampling/sampler.hpp"

namespace sonde {
namespace {

double cell_centre(std::size_t cell, std::size_t cells) { return (real(cell) + 0.5) / real(cells); }

/// Returns the largest number of levels whose full grid has at most that many points.
std::size_t levels_within(std::size_t points, std::size_t n) {
  const double nearest = std::round(std::pow(real(points), 1 / real(n)));
  return static_cast<std::size_t>(std::pow(nearest, real(n)) <= real(points) ? nearest : nearest - 1);
}

Design full_grid(std::size_t levels, std::size_t n) {
  Design design(static_cast<std::size_t>(std::pow(real(levels), real(n))), Vector(n));
  for (std::size_t k = 0; k < design.size(); ++k) {
    std::size_t digits = k;
    for (double& coordinate : design[k]) {
      coordinate = cell_centre(digits % levels, levels);
      digits /= levels;
    }
  }
  return design;
}

/// Builds a lattice of m points, of which point k lies in cell (k z + shift) mod m of each variable. A generator z
/// coprime to m visits every cell once. Many variables must share generators, so the shifts keep their columns apart.
/// Multiples of the irrational numbers φ and √2 spread both over the cells.
Design rank_one_lattice(std::size_t m, std::size_t n) {
  const auto cell_of = [m](double turns) { return static_cast<std::size_t>((turns - std::floor(turns)) * real(m)); };
  Design design(m, Vector(n));
  for (std::size_t i = 0; i < n; ++i) {
    std::size_t generator = cell_of(std::numbers::phi * square(real(i)));
    while (std::gcd(generator, m) != 1) ++generator;
    const std::size_t shift = cell_of(std::numbers::sqrt2 * real(i));
    for (std::size_t k = 0; k < m; ++k) design[k][i] = cell_centre((k * generator + shift) % m, m);
  }
  return design;
}

Outcome grid(Context& context) {
  const std::size_t points = design_size(context);
  const std::size_t n = context.dimension();
  const std::size_t levels = levels_within(points, n);
  return publish_sample(context, levels >= 2 ? full_grid(levels, n) : rank_one_lattice(points, n));
}

const Registration grid_step{StepType{
    .name = "grid",
    .kind = StepKind::provider,
    .about = "Evaluates the cell centres of the finest full grid that has at most `points` points. Below 2^n points, "
             "it evaluates a rank-1 lattice instead.",
    .example = "once: [grid: {points: 100}]",
    .parameters = sampler_parameters("2 * n"),
    .publishes = {output<Sample>()},
    .make = stateless<grid>,
    .words = Words::handled,
}};

}  // namespace
}  // namespace sonde
