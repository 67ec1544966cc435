#include "algorithms/control/shared_rounds.hpp"

#include <algorithm>
#include <deque>
#include <unordered_set>

#include "algorithms/control/concurrent_branch.hpp"
#include "framework/core/base/digest.hpp"
#include "framework/core/run/idle_limits.hpp"

namespace sonde {
namespace {

class SharedRounds {
  // These constants were chosen by trial.
  static constexpr std::size_t rounds_per_call = 24;
  static constexpr std::size_t least_rounds_per_slice = 5;

 public:
  SharedRounds(Context& context, Scheduler& scheduler, std::vector<Coroutine>& coroutines)
      : context_(context), scheduler_(scheduler), steps_(context.steps("branches")) {
    for (Coroutine& coroutine : coroutines) branches_.emplace_back(context.scope(), coroutine);
    wake_branches();
  }

  void run() {
    try {
      for (fill_round(); !round_.empty(); fill_round()) evaluate_round();
    } catch (...) {
      for (ConcurrentBranch& branch : branches_) branch.unwind(std::current_exception());
      throw;
    }
  }

 private:
  /// A slice puts one branch first in each of its rounds.
  struct Slice {
    bool is_open = false;
    std::size_t branch = 0;
    std::size_t rounds = 0;
    std::size_t slots = 0;  ///< Its cost is all the slots of its rounds, whoever has filled them.
    double gain = 0;
  };

  void wake_branches() {
    awake_.clear();
    awake_.reserve(branches_.size());
    for (std::size_t k = 0; k < branches_.size(); ++k) {
      if (branches_[k].is_in_turn() || !steps_.status(k, context_.scope()).is_finished()) awake_.push_back(k);
    }
  }

  /// No turn may outlast the call. So after the last slice, the rounds only complete the turns that have begun.
  void fill_round() {
    round_.clear();
    owners_.clear();
    awaited_.clear();
    room_ = context_.slots();
    while (open_slice() && !take_points(slice_.branch, slice_.rounds < rounds_of_slice())) close_slice();
    for (const std::size_t k : followers()) {
      if (room_ > 0) take_points(k, slice_.is_open);
    }
  }

  /// This returns whether some branch has a slice.
  bool open_slice() {
    if (slice_.is_open || awake_.empty() || rounds_ >= rounds_per_call) return slice_.is_open;
    slice_ = {.is_open = true, .branch = scheduler_.choose(awake_, cost_of_slice(), context_.number("explore"))};
    context_.log("choice", std::to_string(slice_.branch + 1));
    return true;
  }

  void close_slice() {
    slice_.is_open = false;
    if (slice_.rounds == 0) return;
    scheduler_.record(slice_.branch, real(slice_.slots), slice_.gain);
    wake_branches();
  }

  bool has_slice(std::size_t branch) const { return slice_.is_open && slice_.branch == branch; }
  double cost_of_slice() const { return real(rounds_of_slice()) * real(context_.slots()); }

  std::size_t rounds_of_slice() const {
    return std::max(least_rounds_per_slice, (context_.count("slice") - 1) / context_.slots() + 1);
  }

  /// Turns that have begun go first, and then the branches that have filled the fewest spare slots.
  std::vector<std::size_t> followers() const {
    std::vector<std::size_t> order = awake_;
    std::erase_if(order, [this](std::size_t k) { return has_slice(k); });
    std::ranges::stable_sort(
        order, {}, [this](std::size_t k) { return std::pair(!branches_[k].is_in_turn(), scheduler_.filled_slots(k)); });
    return order;
  }

  /// This adds a branch's next points to the round, and returns whether it had any. A turn ends with the first
  /// iteration that evaluates a point.
  bool take_points(std::size_t k, bool may_begin_turn) {
    ConcurrentBranch& branch = branches_[k];
    std::span<Proposal> proposals;
    if (branch.is_in_turn()) proposals = next_unknown_batch(branch);
    if (proposals.empty() && may_begin_turn && std::ranges::count(awake_, k) > 0) {
      branch.begin_turn([this, k] {
        if (run_slice(steps_, k, branches_[k], 1) == 0) std::erase(awake_, k);
      });
      proposals = next_unknown_batch(branch);
    }
    for (Proposal& proposal : proposals) {
      const std::optional<Vector> x = context_.scope().point_to_evaluate(proposal.x);
      if (x && (context_.has_fresh_noise() || !awaited_.contains(digest(*x)))) {
        if (room_ == 0) break;
        --room_;
        awaited_.insert(digest(*x));
      }
      round_.push_back(std::move(proposal));
    }
    owners_.resize(round_.size(), k);
    return !proposals.empty();
  }

  /// A batch of known points is answered at once, so that its branch need not sit out the round.
  std::span<Proposal> next_unknown_batch(ConcurrentBranch& branch) {
    Scope& scope = context_.scope();
    const auto is_known = [&](const Proposal& proposal) { return !scope.point_to_evaluate(proposal.x); };
    while (true) {
      const std::span<Proposal> batch = branch.propose(room_);
      if (batch.empty() || !std::ranges::all_of(batch, is_known)) return batch;
      std::vector<Proposal> answered(batch.begin(), batch.end());
      const std::size_t evaluations = scope.evaluations();
      scope.submit(answered);
      branch.receive(answered, scope.evaluations() - evaluations);
    }
  }

  void evaluate_round() {
    Scope& scope = context_.scope();
    const Point before = scope.incumbent();
    const std::size_t known = scope.history().appended();
    const std::size_t evaluations = scope.evaluations();
    const std::size_t slots = scope.slots();
    try {
      scope.submit(round_);
    } catch (...) {
      // What was paid for may still count, as towards a smoothed answer.
      hand_back(known, scope.evaluations() - evaluations);
      throw;
    }
    credit_gain(before);
    hand_back(known, scope.evaluations() - evaluations);
    if (scope.evaluations() == evaluations) return;
    ++rounds_;
    ++slice_.rounds;
    slice_.slots += slots;
  }

  /// The branches share the round's charge by their new points, since a wrapper outside may repeat each point.
  void hand_back(std::size_t known, std::size_t charged) {
    const auto is_new = [known](const Proposal& one) { return one.result && one.result.number() > known; };
    const bool any_is_new = std::ranges::any_of(round_, is_new);
    const auto weight_of = [&](std::span<const Proposal> proposals) {
      return any_is_new ? real(static_cast<std::size_t>(std::ranges::count_if(proposals, is_new)))
                        : real(proposals.size());
    };
    const double whole = weight_of(round_);
    for (std::size_t first = 0; first < round_.size();) {
      const std::size_t k = owners_[first];
      const std::span<Proposal> own =
          std::span(round_).subspan(first, static_cast<std::size_t>(std::ranges::count(owners_, k)));
      const double share = std::ceil(real(charged) * weight_of(own) / whole);
      branches_[k].receive(own, to_count(share));
      if (!has_slice(k)) scheduler_.record_filling(k, share);
      first += own.size();
    }
  }

  /// The gain of a round belongs to the branch that has its best point.
  void credit_gain(const Point& before) {
    const double gain = gain_between(before, context_.incumbent()).value_or(not_a_number);
    const auto best = std::ranges::min_element(round_, &Point::better_than, &Proposal::result);
    const std::size_t owner = owners_[static_cast<std::size_t>(best - round_.begin())];
    if (std::isnan(gain)) {
      scheduler_ = Scheduler(branches_.size());  // The rates so far are those of another merit.
      slice_.gain = 0;
    } else if (has_slice(owner)) {
      slice_.gain += gain;
    } else if (gain > 0) {
      scheduler_.record_chance_gain(owner, cost_of_slice(), gain);
    }
  }

  Context& context_;
  Scheduler& scheduler_;
  StepList& steps_;
  std::deque<ConcurrentBranch> branches_;
  std::vector<std::size_t> awake_;  ///< A branch whose turn evaluates nothing leaves this list until the slice ends.
  Slice slice_;
  std::vector<Proposal> round_;
  std::vector<std::size_t> owners_;  ///< Each proposal has its branch here. Those of one branch are consecutive.
  std::unordered_set<Digest, Digest::Hash> awaited_;  ///< The round evaluates these points.
  std::size_t room_ = 0;                              ///< So many slots of the round are free.
  std::size_t rounds_ = 0;
};

}  // namespace

std::size_t run_slice(StepList& branches, std::size_t branch, Scope& scope, std::size_t slice) {
  const std::size_t first = scope.evaluations();
  std::size_t spent = 0;
  for (std::size_t idle = 0; spent < slice && idle < most_idle_iterations;) {
    const bool finished = branches.call(branch, scope).is_finished();
    idle = scope.evaluations() - first == spent ? idle + 1 : 0;
    spent = scope.evaluations() - first;
    if (finished) break;
  }
  return spent;
}

bool share_rounds(Context& context, Scheduler& scheduler) {
  // The threads outlive the step's resets, and serve all the states that a `subspace` keeps of it.
  auto& coroutines = context.persistent_state<std::vector<Coroutine>>();
  if (!coroutines) coroutines = std::make_shared<std::vector<Coroutine>>(context.steps("branches").size());
  const std::size_t before = context.scope().evaluations();
  SharedRounds(context, scheduler, *coroutines).run();
  return context.scope().evaluations() > before;
}

}  // namespace sonde
