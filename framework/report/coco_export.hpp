#pragma once

#include <filesystem>

#include "framework/study/store/results.hpp"

namespace sonde {

/// Writes the runs on COCO's suites, other than those under noise, as its post-processor cocopp reads them: a folder
/// below `out` for each algorithm and suite. Returns those folders.
std::vector<std::filesystem::path> export_coco(const Results& results, const std::filesystem::path& out);

}  // namespace sonde
