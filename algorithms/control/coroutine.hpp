#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

namespace sonde {

/// A coroutine runs tasks that can stop anywhere and go on later. It has a thread for the sake of its stack. Either the
/// task or its caller runs, never both, so nothing depends on timing.
class Coroutine {
 public:
  Coroutine() = default;
  Coroutine(const Coroutine&) = delete;
  Coroutine& operator=(const Coroutine&) = delete;

  /// The last task must have ended.
  ~Coroutine();

  /// The task begins at the next resume(). The last one must have ended.
  void assign(std::function<void()> task);
  bool has_task() const { return task_ != nullptr; }

  /// This runs the task until it suspends itself or ends, and throws what the task throws.
  void resume();

  /// The task calls this to return to the caller of resume().
  void suspend();

 private:
  enum class Side { caller, task };

  void serve();
  void hand_over(Side side);
  void wait_for(Side side);

  std::function<void()> task_;
  std::exception_ptr error_;
  std::mutex mutex_;
  std::condition_variable handed_over_;
  Side running_ = Side::caller;
  std::thread thread_;
};

}  // namespace sonde
