#pragma once

// The operators of section 3.1.3 of the PCA-MADS thesis, and of part III.3 of the slides on global methods.

#include <sonde/core/random.hpp>

namespace sonde::genetics {

/// Bits as 0 and 1, or coordinates in the unit cube.
using Genes = Vector;

/// For a population in order, the best first: from `pressure` down to 2 - pressure.
Vector rank_fitness(std::size_t size, double pressure);

/// The worst finite value, less each value, plus 1. A failed individual gets 0.
Vector value_fitness(const Vector& values);

/// An index, with a probability in proportion to its fitness.
std::size_t roulette(const Vector& fitness, Random& random);

/// The first of so many different individuals, drawn from a population in order.
std::size_t tournament(std::size_t size, std::size_t entrants, Random& random);

/// The first's genes up to a random cut, then the second's.
Genes one_point_crossover(Genes first, const Genes& second, Random& random);

/// Each gene is first + a (second - first), with its own a from -extension to 1 + extension.
Genes intermediate_crossover(Genes first, const Genes& second, double extension, Random& random);

void flip_bits(Genes& bits, double rate, Random& random);
void add_gaussians(Genes& genes, double rate, const Vector& deviations, Random& random);

/// Each coordinate in a Gray code, where neighbouring values differ in one bit.
Genes encode(const Vector& unit, std::size_t bits);
Vector decode(const Genes& code, std::size_t bits);

}  // namespace sonde::genetics
