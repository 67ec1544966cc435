#pragma once

#include "framework/report/drawing/figure.hpp"
#include "framework/report/scores/league.hpp"

namespace sonde {

/// A row for each of the leading contenders, with its score and its interval.
Figure standings_chart(const std::string& title, const League& league);

}  // namespace sonde
