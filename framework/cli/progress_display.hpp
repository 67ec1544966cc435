#pragma once

#include <functional>
#include <mutex>
#include <string>

#include "framework/core/base/stopwatch.hpp"
#include "framework/study/runner.hpp"

namespace sonde::cli {

/// Shows a runner's progress on standard error: as a bar on a terminal, else as a plain line now and then.
class ProgressDisplay {
 public:
  ProgressDisplay();

  /// Keeps the display up to date while `work` lasts.
  void follow(const Runner& runner, const std::function<void()>& work);

  /// Prints a line above the bar, from any thread.
  void say(const std::string& line);

 private:
  void show(const Progress& progress, bool last);

  bool on_terminal_;
  Stopwatch stopwatch_;
  std::mutex mutex_;
};

}  // namespace sonde::cli
