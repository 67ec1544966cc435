#include <iostream>

#include "framework/authoring/starter.hpp"
#include "framework/cli/commands.hpp"
#include "framework/core/base/words.hpp"

namespace sonde::cli {

Exit new_project(const std::string& kind, const std::string& directory, const Registry& registry) {
  write_starter(kind, directory, registry);
  std::cout << "cd " << shell_quoted(directory) << '\n';
  if (kind != "study") std::cout << "cmake -B build && cmake --build build\n";
  std::cout << "sonde run study.yaml\n";
  return Exit::done;
}

}  // namespace sonde::cli
