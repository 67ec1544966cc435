#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace sonde {

/// The files in these folders that importing a dotted module name reads: its packages' and its own.
std::vector<std::filesystem::path> python_module_files(std::string_view module,
                                                       const std::vector<std::filesystem::path>& folders);

/// The files in these folders that a source's import statements read. Relative imports start from `own_folder`.
std::vector<std::filesystem::path> python_imports(std::string_view source, const std::filesystem::path& own_folder,
                                                  const std::vector<std::filesystem::path>& folders);

}  // namespace sonde
