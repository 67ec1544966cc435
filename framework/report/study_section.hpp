#pragma once

#include "sonde/report/page.hpp"
#include "sonde/study/results.hpp"

namespace sonde {

/// The pipelines, and what is needed to repeat the study.
void add_study(Page& page, const Results& results);

}  // namespace sonde
