#pragma once

#include <sonde/scope/scope.hpp>

#include "algorithms/control/coroutine.hpp"
#include "algorithms/shared/leader.hpp"

namespace sonde {

/// This scope lets a branch share rounds with others. The branch works in *turns*, and waits at each batch until its
/// wrapper has had the points evaluated. Within a turn, only its own points move its incumbent and spend its budget.
class ConcurrentBranch final : public NestedScope {
 public:
  ConcurrentBranch(Scope& parent, Coroutine& coroutine) : NestedScope(parent), coroutine_(coroutine) {}

  void submit(std::span<Proposal> proposals) override;
  const Point& incumbent() const override { return best_.point(); }
  std::size_t budget_left() const override { return first_budget_ - std::min(first_budget_, charged_); }
  std::size_t evaluations() const override { return first_evaluations_ + charged_; }
  std::size_t slots() const override { return slots_; }

  /// The turn starts from the parent's incumbent, at the next call of propose().
  void begin_turn(std::function<void()> turn);
  bool is_in_turn() const { return coroutine_.has_task(); }

  /// This gives the points for which the branch waits. If it has none, it goes on with `room` slots, until it has some
  /// or its turn has ended.
  std::span<Proposal> propose(std::size_t room);

  /// The branch takes back the first of the proposals that it gave, with their results, and is charged for them.
  void receive(std::span<Proposal> answered, std::size_t charged);

  /// This ends the turn, by throwing the cause where the branch waits.
  void unwind(const std::exception_ptr& cause);

 private:
  Coroutine& coroutine_;
  std::span<Proposal> unanswered_;
  std::exception_ptr cause_;
  Leader best_;
  std::size_t first_evaluations_ = 0;
  std::size_t first_budget_ = 0;
  std::size_t charged_ = 0;
  std::size_t slots_ = 0;
};

}  // namespace sonde
