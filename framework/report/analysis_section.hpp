#pragma once

#include "sonde/report/page.hpp"
#include "sonde/study/results.hpp"

namespace sonde {

/// What the analyses found; nothing if there are none.
void add_analyses(Page& page, const Results& results);

}  // namespace sonde
