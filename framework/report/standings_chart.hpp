#pragma once

#include "sonde/report/figure.hpp"
#include "sonde/report/league.hpp"

namespace sonde {

/// A row for each of the leading contenders, with its score and its interval.
Figure standings_chart(const std::string& title, const League& league);

}  // namespace sonde
