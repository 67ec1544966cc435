#pragma once

#include "sonde/report/figure.hpp"
#include "sonde/study/results.hpp"

namespace sonde {

/// Each step as a box under the wrapper that holds it, with an arrow for each value that passes between steps.
Figure pipeline_diagram(const LabelledPipeline& pipeline);

}  // namespace sonde
