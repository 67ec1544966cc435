#pragma once

#include <sonde/core/numbers.hpp>

namespace sonde {

/// An orthonormal basis that grows by Gram-Schmidt.
class Span {
 public:
  /// Takes the vector if more than that share of its length lies outside the span.
  bool extend(Vector v, double least_share = 1e-10);

  std::size_t rank() const { return basis_.size(); }

 private:
  std::vector<Vector> basis_;
};

/// Whether every vector is a combination of these with weights of at least 0.
bool spans_positively(std::vector<Vector> directions);

}  // namespace sonde
