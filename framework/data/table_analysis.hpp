#pragma once

#include "framework/core/plan/registry.hpp"
#include "framework/core/run/run.hpp"
#include "framework/data/data_table.hpp"

namespace sonde {

/// Runs analyzers of given data on a table's rows, as an analysis runs them on a sample. A variable's bounds are its
/// least and greatest value, and a column of whole numbers has the granularity 1. The table must have rows.
/// Throws an InputError for a method that is none of those.
RunResult analyze_table(const DataTable& table, const Tree& method, Registry registry);

}  // namespace sonde
