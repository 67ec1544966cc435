#pragma once

#include <filesystem>
#include <string>

#include <sonde/core/tree.hpp>

namespace sonde {

/// A user's bytes as UTF-8 with Unix line ends and plain blanks. It reads UTF-8, UTF-16, UTF-32 and Windows-1252,
/// which contains Latin-1. Throws an InputError that names `file` if the bytes look like none of them.
std::string decode_text(std::string bytes, const std::string& file);

/// Reads and decodes a file. Throws an InputError if it cannot be read or has more than `size_limit` bytes.
std::string read_text_file(const std::filesystem::path& path, std::size_t size_limit);

/// A file as it is; empty if it cannot be read.
std::string read_bytes(const std::filesystem::path& path);

/// Replaces a file in one step, so that no reader sees a part of it, and makes its directory if need be.
void write_text_file(const std::filesystem::path& path, std::string_view text);

/// A file that a user names inside another one, which is where a relative name starts.
std::filesystem::path path_beside(const std::string& naming_file, const std::string& name);

/// The same for a name in YAML. Throws an InputError at its line if there is no such file.
std::filesystem::path existing_file(const Tree& name);

}  // namespace sonde
