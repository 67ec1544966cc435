#pragma once

#include <string>

namespace sonde {

/// The value of a step's command parameter.
struct ShellCommand {
  std::string text;       ///< For /bin/sh.
  std::string directory;  ///< That of the file in which it is written.
  std::string programs;   ///< A digest of the scripts and executables that it names.
};

}  // namespace sonde
