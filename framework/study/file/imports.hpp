#pragma once

#include "framework/data/trace_table.hpp"
#include "framework/study/file/study.hpp"

namespace sonde {

/// By the algorithm's position in the study.
using Imports = std::map<std::size_t, TracedAlgorithm>;

/// A study's `import`. It adds the tables' algorithms to the study, which must have its problems.
Imports read_imports(const Tree& written, Study& study);

/// Adds their runs, cut to each problem's budget. A seed that a table lacks gets another of its runs.
void plan_imported_runs(Study& study, const Imports& imports, const std::vector<std::size_t>& budgets);

}  // namespace sonde
