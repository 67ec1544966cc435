#include "algorithms/control/coroutine.hpp"

#include <cassert>
#include <utility>

namespace sonde {

Coroutine::~Coroutine() {
  assert(!has_task());
  if (!thread_.joinable()) return;
  hand_over(Side::task);
  thread_.join();
}

void Coroutine::assign(std::function<void()> task) {
  assert(!has_task());
  if (!thread_.joinable()) thread_ = std::thread(&Coroutine::serve, this);
  task_ = std::move(task);
}

void Coroutine::resume() {
  assert(has_task());
  hand_over(Side::task);
  wait_for(Side::caller);
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

void Coroutine::suspend() {
  hand_over(Side::caller);
  wait_for(Side::task);
}

/// The thread ends when it is given its turn without a task.
void Coroutine::serve() {
  for (wait_for(Side::task); has_task(); suspend()) {
    try {
      task_();
    } catch (...) {
      error_ = std::current_exception();
    }
    task_ = nullptr;
  }
}

void Coroutine::hand_over(Side side) {
  {
    const std::lock_guard lock(mutex_);
    running_ = side;
  }
  handed_over_.notify_one();
}

void Coroutine::wait_for(Side side) {
  std::unique_lock lock(mutex_);
  handed_over_.wait(lock, [&] { return running_ == side; });
}

}  // namespace sonde
