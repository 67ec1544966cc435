#pragma once

#include "sonde/report/page.hpp"
#include "sonde/study/results.hpp"

namespace sonde {

/// The answer first, then the evidence for it.
Page report_page(const Results& results);

}  // namespace sonde
