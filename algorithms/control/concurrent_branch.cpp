#include "algorithms/control/concurrent_branch.hpp"

#include <algorithm>
#include <cassert>

namespace sonde {

void ConcurrentBranch::submit(std::span<Proposal> proposals) {
  unanswered_ = proposals;
  if (!cause_ && !proposals.empty()) coroutine_.suspend();
  if (cause_) std::rethrow_exception(cause_);
}

void ConcurrentBranch::begin_turn(std::function<void()> turn) {
  best_ = Leader(parent().incumbent());
  first_evaluations_ = parent().evaluations();
  first_budget_ = parent().budget_left();
  charged_ = 0;
  coroutine_.assign(std::move(turn));
}

std::span<Proposal> ConcurrentBranch::propose(std::size_t room) {
  // A step may choose its method by whether it has several slots, so that must not change from round to round.
  slots_ = std::max<std::size_t>(room, 2);
  if (unanswered_.empty()) coroutine_.resume();
  return unanswered_;
}

void ConcurrentBranch::receive(std::span<Proposal> answered, std::size_t charged) {
  assert(answered.size() <= unanswered_.size());
  for (const Proposal& proposal : answered) {
    if (proposal.result) best_.show(proposal.result);
  }
  best_.review();
  std::ranges::move(answered, unanswered_.begin());
  unanswered_ = unanswered_.subspan(answered.size());
  charged_ += charged;
}

void ConcurrentBranch::unwind(const std::exception_ptr& cause) {
  cause_ = cause;
  try {
    if (is_in_turn()) coroutine_.resume();
  } catch (...) {
    return;  // The wrapper throws the cause itself, once all its branches are unwound.
  }
}

}  // namespace sonde
