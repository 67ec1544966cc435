#pragma once

#include <string>

#include "sonde/core/tree.hpp"

namespace sonde {

inline constexpr std::size_t yaml_size_limit = std::size_t{64} << 20U;

/// One YAML document, with aliases and merge keys resolved. Quoting never changes a scalar's meaning.
/// Throws an InputError for bad syntax, a duplicate key, or an expression that was split at its comma.
Tree parse_yaml(const std::string& text, const std::string& file);

/// A document that parse_yaml reads back to the same tree.
std::string yaml_text(const Tree& tree);

}  // namespace sonde
