#pragma once

#include <string_view>

namespace sonde {

/// What a few evaluations have shown of the objective: the `additive` and `rugged` of expressions.
struct Diagnosis {
  static constexpr std::string_view kind = "Diagnosis";

  bool additive = false;  ///< It is a sum of functions of one variable each.
  bool rugged = false;    ///< It goes up and down over short distances, by ripples, stairs or noise.
};

}  // namespace sonde
