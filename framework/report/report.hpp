#pragma once

#include "framework/report/drawing/page.hpp"
#include "framework/study/store/results.hpp"

namespace sonde {

/// The answer first, then the evidence for it.
Page report_page(const Results& results);

}  // namespace sonde
