#include "framework/study/store/merge.hpp"

#include <fmt/core.h>

#include <iostream>

#include "framework/cli/commands.hpp"
#include "framework/core/base/words.hpp"

namespace sonde::cli {

Exit merge(const std::vector<std::string>& directories, const std::string& out) {
  const Merged merged = merge_stores({directories.begin(), directories.end()}, out);
  std::cerr << fmt::format("{}: {} added from {}, {} there already\n", out, counted(merged.added, "run"),
                           counted(directories.size(), "store"), merged.known);
  if (merged.studies_differ) {
    std::cerr << fmt::format(
        "the stores are of different studies, or of different versions of a script, plugin, recipe or import. The "
        "report shows the latest, {}; 'sonde run' with --out {} finds all their runs for any study\n",
        merged.study, out);
  }
  return report(out);
}

}  // namespace sonde::cli
