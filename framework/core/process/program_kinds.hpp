#pragma once

#include <filesystem>
#include <string>

namespace sonde {

/// What a program does with its arguments, which tells where to look for the code that really runs.
enum class ProgramKind {
  own,      ///< Any other program. Its own contents decide the answers.
  reader,   ///< A standard utility that changes no file.
  writer,   ///< A standard utility or a compiler that may change files.
  wrapper,  ///< It runs the rest of its command line, as `timeout` does.
  shell,
  python,
  awk,
  interpreter,  ///< It runs a script in another language.
  opaque,       ///< It runs programs that its command line does not show, as `make` and `ssh` do.
};

/// A user's own program may have the name of a utility, so those count only in the system's folders.
ProgramKind kind_of_program(const std::filesystem::path& program);

bool is_in_system_folder(const std::filesystem::path& program);

bool is_shell_builtin(const std::string& name);

}  // namespace sonde
