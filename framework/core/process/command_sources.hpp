#pragma once

#include "framework/core/process/file_watch.hpp"

namespace sonde {

/// What decides the output of a shell command, as far as reading it can tell.
struct CommandSources {
  /// The user's programs and scripts that it runs, those that they run or import in turn, and its input files.
  std::vector<WatchedFile> files;
  /// The other files and the environment's variables that it reads or names. A file among them may be a log.
  std::vector<std::string> unwatched;
  /// The reasons why it may run further programs.
  std::vector<std::string> doubts;
};

/// The warning for a command with doubts, which tells how to name its files.
std::string doubt_warning(const std::vector<std::string>& doubts);

/// Follows a command as a shell would, without running any of it: through variables, `cd`, the PATH, wrappers such as
/// `timeout`, shell scripts and Python's imports. `home` is its $SONDE_DIRECTORY, and names are relative to that.
CommandSources sources_of_command(const std::string& command, const std::filesystem::path& working_directory,
                                  const std::filesystem::path& home);

}  // namespace sonde
