#pragma once

#include "framework/report/charts/comparison_charts.hpp"
#include "framework/report/drawing/page.hpp"
#include "framework/report/scores/league.hpp"

namespace sonde {

/// The scores, and the paired tests between them.
void add_scores(Page& page, const Comparison& comparison, const League& league, const Lineup& lineup);

}  // namespace sonde
