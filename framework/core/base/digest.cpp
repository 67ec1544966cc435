#include "framework/core/base/digest.hpp"

#include <fmt/core.h>
#include <xxhash.h>

namespace sonde {
namespace {

Digest digest_of_bytes(const void* data, std::size_t size) {
  const XXH128_hash_t hash = XXH3_128bits(data, size);
  return {hash.low64, hash.high64};
}

}  // namespace

std::string Digest::hex() const { return fmt::format("{:016x}{:016x}", high, low); }

Digest digest(std::string_view text) { return digest_of_bytes(text.data(), text.size()); }

Digest digest(std::span<const double> coordinates) {
  return digest_of_bytes(coordinates.data(), coordinates.size_bytes());
}

}  // namespace sonde
