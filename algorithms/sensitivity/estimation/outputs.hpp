#pragma once

#include <span>

#include <sonde/core/declined.hpp>
#include <sonde/core/numbers.hpp>

namespace sonde {

/// A difference of values of about this size may be rounding alone.
inline double rounding_in(double size) { return 4 * std::numeric_limits<double>::epsilon() * size; }

/// Divides the finite values by a power of two, which it returns, so that sums of their squares neither overflow nor
/// vanish. It is exact.
double shrink(std::span<double> values);

/// Of the finite values.
bool differ_beyond_rounding(std::span<const double> values);

/// Declines if all outputs have failed, and throws NoVariation if the others differ by rounding alone.
void require_variation(std::span<const double> values);

/// Subtracts the mean, in two passes, so that a large offset leaves no trace.
void centre(std::span<double> values);

Vector magnitudes(Vector values);

}  // namespace sonde
