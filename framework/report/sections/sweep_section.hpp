#pragma once

#include "framework/report/drawing/page.hpp"
#include "framework/report/scores/sweep_effects.hpp"

namespace sonde {

/// The effect of each swept parameter; nothing if there is none.
void add_sweeps(Page& page, const std::vector<SweepEffect>& effects);

}  // namespace sonde
