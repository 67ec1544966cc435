#include "algorithms/control/scheduler.hpp"

#include <algorithm>
#include <cassert>

#include <sonde/toolkit/merit.hpp>

namespace sonde {
namespace {

/// One poor slice lowers a rate to no less than this share.
constexpr double memory = 0.2;

/// After so many slices in a row without a gain, a rate is 0.
constexpr std::size_t most_failed_slices = 3;

/// All rates fall as the gap closes, but a leader may also be stalling alone. So the others follow its rate only by
/// this power. These constants were chosen by trial.
constexpr double rate_coupling = 0.7;

/// Each untried branch is taken to gain this share of the one before it.
constexpr double first_guess = 0.1;

}  // namespace

std::size_t Scheduler::choose(std::span<const std::size_t> candidates, double slice, double explore) {
  const std::size_t waiting = std::ranges::min(candidates, {}, [this](std::size_t k) { return branches_[k].due; });
  const std::size_t leader = std::ranges::max(candidates, {}, [this](std::size_t k) { return branches_[k].rate; });
  const bool any_gains = branches_[leader].rate > 0;
  is_exploring_ = any_gains && waiting != leader && explored_ + slice <= explore * clock_;
  return any_gains && !is_exploring_ ? leader : waiting;
}

void Scheduler::record(std::size_t chosen, double evaluations, double gain) {
  assert(evaluations > 0);
  clock_ += evaluations;
  if (is_exploring_) explored_ += evaluations;
  Branch& branch = branches_[chosen];
  branch.due = clock_ + evaluations * real(branches_.size() - 1);

  const double best = best_rate();
  branch.failed_slices = gain > 0 ? 0 : branch.failed_slices + 1;
  const bool remembers = branch.is_tried && branch.failed_slices < most_failed_slices;
  const double rate = std::max(gain / evaluations, remembers ? memory * branch.rate : 0);
  if (gains_ == Gains::shared && branch.is_tried && branch.rate == best && best > 0 && gain > 0) {
    const double factor = std::pow(std::min(rate / best, 1 / memory), rate_coupling);
    for (Branch& other : branches_) other.rate *= factor;
  }
  branch.rate = rate;
  branch.is_tried = true;
  if (best == 0) guess_untried_rates(rate);
}

void Scheduler::record_chance_gain(std::size_t branch, double evaluations, double gain) {
  branches_[branch].rate = std::max(branches_[branch].rate, gain / evaluations);
  branches_[branch].failed_slices = 0;
}

double Scheduler::best_rate() const { return std::ranges::max(branches_, {}, &Branch::rate).rate; }

void Scheduler::guess_untried_rates(double rate) {
  for (Branch& branch : branches_) {
    if (!branch.is_tried) branch.rate = rate *= first_guess;
  }
}

std::optional<double> gain_between(const Point& before, const Point& after) {
  const Phase phase = phase_of(after);
  if (phase_of(before) != phase) return {};
  const auto merit = [phase](const Point& point) { return merit_in(phase, point); };
  if (merit(before) == merit(after)) return 0;
  if (!std::isfinite(merit(before) - merit(after))) return {};
  const double gain = merit(before) - merit(after);
  constexpr double rounding = 1e-10;  // A gain below this share of the merit earns a branch nothing.
  return gain > rounding * std::abs(merit(after)) ? gain : 0;
}

}  // namespace sonde
