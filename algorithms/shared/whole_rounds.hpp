#pragma once

#include <sonde/step/context.hpp>

namespace sonde {

/// A step with this parameter fits the size of its batches to the slots.
inline Parameter batch_parameter(const std::string& size) {
  return parameter::choice(
             "batch", {"whole_rounds", "exact"},
             "With several slots, " + size +
                 " is by default rounded to the nearest size that fills its rounds. `exact` leaves it as it is.")
      .added_later();
}

/// This gives the size of a batch that should have about so many points.
inline std::size_t batch_size(const Context& context, std::size_t points) {
  if (context.word("batch") == "exact") return points;
  const std::size_t slots = context.slots();
  return std::max<std::size_t>(1, (points + slots / 2) / slots) * slots;
}

}  // namespace sonde
