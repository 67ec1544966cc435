#pragma once

#include "sonde/report/comparison_charts.hpp"
#include "sonde/report/league.hpp"
#include "sonde/report/page.hpp"

namespace sonde {

/// The scores, and the paired tests between them.
void add_scores(Page& page, const Comparison& comparison, const League& league, const Lineup& lineup);

}  // namespace sonde
