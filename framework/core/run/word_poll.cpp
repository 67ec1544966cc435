#include "framework/core/run/word_poll.hpp"

#include <algorithm>

namespace sonde {

std::size_t WordPoll::size(const Variables& variables) {
  std::size_t neighbours = 0;
  for (const std::size_t i : variables.unordered()) neighbours += variables.choices(i)->size() - 1;
  return neighbours;
}

bool WordPoll::is_due(const Context& context, std::size_t evaluations) const {
  return evaluations >= last_ + patience_ * size(context.variables());
}

bool WordPoll::poll(Context& context) {
  constexpr std::size_t most_patience = 32;
  const std::size_t centre = context.incumbent().number();
  const Variables& variables = context.variables();
  std::vector<Vector> batch;
  for (const std::size_t i : variables.unordered()) {
    for (std::size_t word = 0; word < variables.choices(i)->size(); ++word) {
      if (real(word) != context.incumbent().x()[i]) batch.emplace_back(context.incumbent().x())[i] = real(word);
    }
    if (batch.size() >= context.slots() || i == variables.unordered().back())
      context.evaluate_batch(std::exchange(batch, {}), Placement::exact);
  }
  const bool has_moved = context.incumbent().number() != centre;
  last_ = context.scope().evaluations();
  patience_ = has_moved ? 1 : std::clamp<std::size_t>(2 * patience_, 2, most_patience);
  return has_moved;
}

}  // namespace sonde
