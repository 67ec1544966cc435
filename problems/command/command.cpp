#include "problems/command/command.hpp"

#include <condition_variable>
#include <mutex>
#include <thread>

#include "framework/core/base/stopwatch.hpp"
#include "problems/command/caller.hpp"

namespace sonde {
namespace {

/// Limits how many calls of a problem's simulator go on at once, over all its runs.
class Slots {
 public:
  explicit Slots(std::size_t count) : free_(count) {}

  /// Waits for a free slot, and does the work in it. Throws Interrupted if an interrupt comes first.
  void occupy(const std::atomic<bool>& interrupt, const std::function<void()>& work) {
    std::unique_lock lock(mutex_);
    while (free_ == 0 && !interrupt) freed_.wait_for(lock, std::chrono::milliseconds(20));
    if (interrupt) throw Interrupted{};
    --free_;
    lock.unlock();
    const std::unique_ptr<Slots, void (*)(Slots*)> taken(this, [](Slots* slots) { slots->leave(); });
    work();
  }

 private:
  void leave() {
    const std::scoped_lock guard(mutex_);
    ++free_;
    freed_.notify_one();
  }

  std::mutex mutex_;
  std::condition_variable freed_;
  std::size_t free_;
};

/// Splits the points into blocks, and hands them to callers that work in parallel.
class CommandSimulator final : public Simulator {
 public:
  CommandSimulator(std::shared_ptr<const Command> command, std::shared_ptr<Slots> slots)
      : command_(std::move(command)),
        slots_(std::move(slots)),
        workspace_(command_->scratch, !command_->launcher.empty()) {}

  // The workers are threads of their own and not TBB's, since they only wait and may far outnumber the cores.
  void call(std::span<const Vector> points, const Deliver& deliver, const std::atomic<bool>& interrupt) override {
    const std::size_t blocks = (points.size() + command_->block - 1) / command_->block;
    const std::size_t workers = std::min(blocks, command_->parallel);
    while (callers_.size() < workers) callers_.push_back(std::make_unique<Caller>(*command_, workspace_));

    std::atomic<std::size_t> next_block = 0;
    std::vector<std::exception_ptr> failures(workers);
    const auto work = [&](std::size_t worker) {
      try {
        for (std::size_t block = next_block++; block < blocks; block = next_block++) {
          const std::size_t first = block * command_->block;
          std::vector<Reply> replies;
          slots_->occupy(interrupt, [&] {
            const Stopwatch stopwatch;
            replies = callers_[worker]->call(points.subspan(first, std::min(command_->block, points.size() - first)),
                                             interrupt);
            replies.back().seconds = stopwatch.seconds();
            for (std::size_t k = 0; k < replies.size(); ++k) deliver(first + k, std::move(replies[k]));
          });
        }
      } catch (...) {
        failures[worker] = std::current_exception();
        next_block = blocks;
      }
    };
    {
      std::vector<std::jthread> threads;
      for (std::size_t worker = 1; worker < workers; ++worker) threads.emplace_back(work, worker);
      work(0);
    }
    for (const std::exception_ptr& failure : failures) {
      if (failure) std::rethrow_exception(failure);
    }
  }

 private:
  std::shared_ptr<const Command> command_;
  std::shared_ptr<Slots> slots_;
  Workspace workspace_;
  std::vector<std::unique_ptr<Caller>> callers_;
};

}  // namespace

std::function<std::unique_ptr<Simulator>()> simulator_factory(Command command, std::size_t most_calls) {
  return [shared = std::make_shared<const Command>(std::move(command)), slots = std::make_shared<Slots>(most_calls)] {
    return std::make_unique<CommandSimulator>(shared, slots);
  };
}

}  // namespace sonde
