#include "algorithms/shared/memory.hpp"

#include <fmt/core.h>

#include <cmath>
#include <stdexcept>

namespace sonde {

void require_memory(double numbers, std::string_view what) {
  if (const double bytes = numbers * sizeof(double); bytes > step_memory_limit) {
    throw std::runtime_error(
        fmt::format("{} would take {:.0f} GiB, and the limit is 4", what, std::ceil(bytes / 0x1p30)));
  }
}

}  // namespace sonde
