#pragma once

#include "framework/report/drawing/page.hpp"
#include "framework/study/store/results.hpp"

namespace sonde {

/// What the analyses found; nothing if there are none.
void add_analyses(Page& page, const Results& results);

}  // namespace sonde
