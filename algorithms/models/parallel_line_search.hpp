#pragma once

#include <sonde/toolkit/line_search.hpp>

namespace sonde {

/// This does the job of armijo_search() with several step lengths in each round.
double parallel_line_search(Context& context, const Line& line, double armijo, double min_step);

}  // namespace sonde
