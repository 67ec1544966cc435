#pragma once

#include <optional>

#include <sonde/scope/scope.hpp>

namespace sonde {

/// Seeks a point near x that meets the scope's known constraints, without any evaluation. It keeps the words, and also
/// the other discrete variables if the rest suffice. The result depends on x alone, so the cache answers a repeat.
std::optional<Vector> feasible_neighbour(Scope& scope, const Vector& x, std::size_t iterations);

}  // namespace sonde
