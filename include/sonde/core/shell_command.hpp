#pragma once

#include <memory>
#include <string>
#include <vector>

namespace sonde {

class FileWatch;

/// The value of a step's command parameter.
struct ShellCommand {
  std::string text;       ///< For /bin/sh.
  std::string directory;  ///< That of the file in which it is written.
  std::string programs;   ///< A digest of the scripts and executables that it names.
  std::string sources;    ///< A digest of all the user's files that it runs, if they are more than those.
  std::shared_ptr<FileWatch> watch;
  std::vector<std::string> doubts;  ///< Why it may run further files.
};

}  // namespace sonde
