#pragma once

#include <filesystem>

#include "sonde/core/error.hpp"

namespace sonde {

/// The files that a command names, relative to its directory where it names them so.
struct CommandFiles {
  std::vector<std::filesystem::path> named;

  /// Those that are the program itself: executables, and the first file given to a program from the PATH. The others
  /// may be logs, which every call changes.
  std::vector<std::filesystem::path> programs;
};

/// Throws an InputError at `where` if the command begins with a file that cannot be run.
CommandFiles files_named_by(const std::string& command, const std::filesystem::path& directory, const Location& where);

/// Of a file's bytes, or of all the files below a directory. Throws an InputError at `where` if there is neither.
std::string content_digest(const std::filesystem::path& path, const Location& where);

}  // namespace sonde
