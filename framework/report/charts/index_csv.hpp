#pragma once

#include <vector>

#include <sonde/core/index.hpp>

namespace sonde {

/// The indices that a chart draws. Null ones are passed over.
std::string index_csv(const std::vector<std::vector<const Index*>>& series);

}  // namespace sonde
