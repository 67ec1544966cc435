#pragma once

#include <sonde/base/tree.hpp>
#include <sonde/problem/variables.hpp>

namespace sonde {

/// Rewrites each `alloy == steel` and `alloy != "red oak"` in a formula to compare the word's place in its list. Throws
/// an InputError for any other use of such a variable, since the places have no order.
Tree with_places_for_words(Tree formula, const Variables& variables);

}  // namespace sonde
