#pragma once

#include "framework/report/charts/comparison_charts.hpp"
#include "framework/report/drawing/page.hpp"

namespace sonde {

/// Profiles and convergence: of all problems, by dimension and by group.
void add_profiles(Page& page, const Comparison& comparison, const Lineup& lineup);

}  // namespace sonde
