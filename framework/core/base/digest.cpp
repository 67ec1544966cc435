#include "framework/core/base/digest.hpp"

#include <fmt/core.h>
#include <xxhash.h>

#include <charconv>

namespace sonde {
namespace {

Digest digest_of_bytes(const void* data, std::size_t size) {
  const XXH128_hash_t hash = XXH3_128bits(data, size);
  return {hash.low64, hash.high64};
}

}  // namespace

std::string Digest::hex() const { return fmt::format("{:016x}{:016x}", high, low); }

Digest Digest::of_hex(std::string_view hex) {
  constexpr int base = 16;
  Digest read;
  const char* middle = hex.data() + hex.size() / 2;
  std::from_chars(hex.data(), middle, read.high, base);
  std::from_chars(middle, hex.data() + hex.size(), read.low, base);
  return read;
}

Digest digest(std::string_view text) { return digest_of_bytes(text.data(), text.size()); }

Digest digest(std::span<const double> coordinates) {
  return digest_of_bytes(coordinates.data(), coordinates.size_bytes());
}

}  // namespace sonde
