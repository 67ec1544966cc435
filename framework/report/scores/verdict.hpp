#pragma once

#include "framework/report/drawing/table.hpp"
#include "framework/report/scores/league.hpp"

namespace sonde {

/// Who leads, by how much, and whether that is significant. A sentence each.
std::vector<std::string> verdict(const League& league);

Table duel_table(const League& league, std::span<const Duel> duels);

/// "0.110 to 0.184"; empty if there is none.
std::string interval_text(const Interval& interval);

}  // namespace sonde
