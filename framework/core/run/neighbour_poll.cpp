#include "framework/core/run/neighbour_poll.hpp"

#include <algorithm>
#include <utility>

namespace sonde {

Vector NeighbourPoll::other_values(const Variables& variables, std::size_t i, double value) const {
  Vector values;
  if (variables.is_unordered(i)) {
    values.reserve(variables.choices(i)->size());
    for (std::size_t word = 0; word < variables.choices(i)->size(); ++word) values.push_back(real(word));
  } else if (of_ == Of::discrete_variables && variables.is_discrete(i)) {
    const double granule = variables.granularity()[i];
    values = {std::max(value - granule, variables.lower()[i]), std::min(value + granule, variables.upper()[i])};
  }
  std::erase(values, value);
  return values;
}

bool NeighbourPoll::poll(Context& context) {
  constexpr std::size_t most_patience = 32;
  const std::size_t centre = context.incumbent().number();
  neighbours_.clear();
  std::vector<Vector> batch;
  for (std::size_t i = 0; i < context.dimension(); ++i) {
    const Vector& x = context.incumbent().x();
    for (const double value : other_values(context.variables(), i, x[i])) batch.emplace_back(x)[i] = value;
    if (batch.size() >= context.slots() || i + 1 == context.dimension())
      std::ranges::move(context.evaluate_batch(std::exchange(batch, {}), Placement::exact),
                        std::back_inserter(neighbours_));
  }
  const bool has_moved = context.incumbent().number() != centre;
  last_ = context.scope().evaluations();
  patience_ = has_moved ? 1 : std::clamp<std::size_t>(2 * patience_, 2, most_patience);
  return has_moved;
}

}  // namespace sonde
