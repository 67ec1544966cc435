#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace sonde {

/// A digest is a 128-bit hash (XXH3), wide enough to stand for what was hashed. Stores and random streams depend on its
/// values.
struct Digest {
  std::uint64_t low = 0;
  std::uint64_t high = 0;

  bool operator==(const Digest&) const = default;
  std::string hex() const;
  static Digest of_hex(std::string_view hex);

  struct Hash {
    std::size_t operator()(const Digest& digest) const noexcept { return digest.low; }
  };
};

Digest digest(std::string_view text);
Digest digest(std::span<const double> coordinates);

}  // namespace sonde
