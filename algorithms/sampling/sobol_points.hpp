#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <sonde/core/random.hpp>

namespace sonde {

/// The Sobol' sequence with the direction numbers of Joe and Kuo (2008), from point 0, the origin.
class SobolPoints {
 public:
  explicit SobolPoints(std::size_t dimension);

  /// Owen's (1995) nested scrambling. A linear one has the same mean squared error, but rare large errors make it up.
  /// Call it before the first point.
  void scramble(Random& random);

  /// Coordinates beyond the table are drawn from `random`.
  Vector next(Random& random);

 private:
  static constexpr std::size_t tabulated = 3667;  ///< The dimensions that Boost covers.
  static constexpr std::size_t digits = 64;
  using Directions = std::array<std::uint64_t, digits>;

  std::size_t dimension_;
  std::vector<Directions> directions_;
  std::vector<std::uint64_t> point_;  ///< Binary fractions.
  std::vector<std::uint64_t> scrambling_seeds_;
  std::uint64_t index_ = 0;
};

}  // namespace sonde
