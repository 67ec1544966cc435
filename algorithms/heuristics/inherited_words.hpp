#pragma once

#include <sonde/step/step.hpp>

namespace sonde {

/// No word lies between two others, so a child gets each from one of its parents. One in 2n is drawn afresh instead, or
/// a word that a population has lost could never return.
inline void inherit_words(Context& context, Vector& child, const Vector& mother, const Vector& father) {
  Random& random = context.random();
  for (const std::size_t i : context.variables().unordered()) {
    const bool mutates = random.below(2 * child.size()) == 0;
    const Vector& parent = random.below(2) == 0 ? mother : father;
    child[i] = mutates ? real(random.below(context.variables().choices(i)->size())) : parent[i];
  }
}

}  // namespace sonde
