#pragma once

#include <filesystem>

#include "framework/core/plan/registry.hpp"

namespace sonde {

/// Loads a shared library and adds what it registers. Returns the library's digest, which becomes part of the identity
/// of the runs that use it. Throws std::invalid_argument with the reason for a library that it cannot take; one that
/// was built against another version is refused before any of its code runs.
std::string add_plugin(Registry& registry, const std::filesystem::path& path);

}  // namespace sonde
