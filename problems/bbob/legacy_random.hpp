#pragma once

#include <cstdint>
#include <vector>

#include <sonde/core/numbers.hpp>

// The generators that define COCO's instances. Each call starts afresh from its seed.
namespace sonde::bbob {

using Seed = std::int64_t;

Vector uniforms(Seed seed, std::size_t count);
Vector gaussians(Seed seed, std::size_t count);

/// The indices that sort uniforms(seed, count).
std::vector<std::size_t> random_order(Seed seed, std::size_t count);

}  // namespace sonde::bbob
