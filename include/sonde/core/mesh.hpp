#pragma once

#include <string_view>

#include <sonde/core/numbers.hpp>

namespace sonde {

/// The `frame` of expressions, in scaled units. It is the one value that passes into a subspace.
struct Frame {
  static constexpr std::string_view kind = "Frame";

  double size = 1;
};

/// What a direct search tells its polls. A poll point is the incumbent plus d[i] * size[i] in each variable, where the
/// direction d holds whole numbers with |d[i]| <= reach[i].
struct Mesh {
  static constexpr std::string_view kind = "Mesh";

  Vector size;        ///< In each variable's own units.
  Vector reach;       ///< How many mesh steps fit in the frame; at least 1.
  double finest = 1;  ///< The smallest mesh size so far, in scaled units.
  bool opportunistic = true;

  double frame(std::size_t i) const { return size[i] * reach[i]; }
};

}  // namespace sonde
