#pragma once

#include <filesystem>

#include "framework/core/plan/registry.hpp"

namespace sonde {

/// Loads a shared library and adds what it registers. Returns the library's digest, which becomes part of the identity
/// of the runs that use it. Throws std::invalid_argument with the reason for a library that it cannot take; one that
/// was built against another version is refused before any of its code runs.
std::string add_plugin(Registry& registry, const std::filesystem::path& path);

/// A plugin in Python gives its entries, and a text that changes whenever its code does.
struct ScriptPlugin {
  std::vector<Registration::Entry> entries;
  std::string identity;
};

/// Only sonde's Python package can load such a plugin, and sets this once. It throws std::invalid_argument on failure.
void set_python_loader(std::function<ScriptPlugin(const std::filesystem::path&)> loader);

/// Makes an identity part of what identifies the entry's runs.
void mark_with_identity(Registration::Entry& entry, const std::string& identity);

}  // namespace sonde
