#pragma once

#include "framework/core/run/run.hpp"

namespace sonde {

/// A trace is stored as four reals to a row.
Vector packed(const std::vector<TraceRow>& trace);
std::vector<TraceRow> unpacked_trace(const Vector& numbers);

}  // namespace sonde
