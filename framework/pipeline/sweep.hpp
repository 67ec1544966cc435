#pragma once

#include <string>
#include <vector>

#include <sonde/core/tree.hpp>

namespace sonde {

/// The choice that was made at one sweep.
struct Setting {
  std::string parameter;
  std::string value;
};

/// A pipeline with one choice made at each of its sweeps.
struct Variant {
  Tree pipeline;
  std::vector<Setting> settings;  ///< In the file's order.

  /// "pca[dimension=2;lift=linear]", or the label alone if nothing was swept.
  std::string label(const std::string& base) const;
};

/// All combinations, the last sweep varying fastest. A sweep is named by the nearest key around it, else "step".
std::vector<Variant> expand_sweeps(const Tree& pipeline);

/// How many there would be, without making them. Throws an InputError if they are too many.
double count_variants(const Tree& pipeline);

}  // namespace sonde
