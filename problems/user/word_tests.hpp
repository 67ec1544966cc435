#pragma once

#include <sonde/base/tree.hpp>
#include <sonde/problem/variables.hpp>

namespace sonde {

/// Rewrites each `alloy == steel` and `alloy != "red oak"` in a formula to compare the word's place in its list. Throws
/// an InputError for any other use of such a variable, since the places have no order.
Tree with_places_for_words(Tree formula, const Variables& variables);

/// Gives an error that quotes such a rewritten formula the user's words again.
InputError with_words_for_places(const InputError& error, const Variables& variables);

/// Calls what reads a rewritten formula, so that its errors show words.
auto showing_words(const Variables& variables, const auto& read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw with_words_for_places(error, variables);
  }
}

}  // namespace sonde
