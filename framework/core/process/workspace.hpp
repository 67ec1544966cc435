#pragma once

#include "framework/core/process/process.hpp"

namespace sonde {

/// A temporary directory for the calls of one run, and a watchdog. However this process ends, even by SIGKILL, the
/// watchdog ends the calls that are left and removes the directory.
class Workspace {
 public:
  /// The directory lies in `place`, or else in that for temporary files. Calls that need notice get it before they die.
  explicit Workspace(const std::filesystem::path& place = {}, bool gives_notice = false);
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace();

  /// Returns a path in the directory that it has not returned before. The watchdog knows a call by having such a path
  /// as its tag. If a cleaner of temporary files has removed the directory, it is made again.
  std::filesystem::path new_path();

 private:
  std::filesystem::path directory_;
  std::atomic<std::size_t> paths_ = 0;
  Process watchdog_;
};

}  // namespace sonde
