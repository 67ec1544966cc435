#pragma once

#include <unordered_set>

#include <sonde/step/context.hpp>

#include "framework/core/base/digest.hpp"

namespace sonde {

/// Among granular variables, steps often propose points that the cache answers. This remembers the points that have
/// passed through a portfolio, so that a repeat takes no slot of a round. A wrong guess costs only a round.
class KnownPoints {
 public:
  enum class Status { unknown, awaited, known };

  /// What is known no longer holds once variables outside the scope have moved.
  void follow(Context& context) {
    const Vector& granularity = context.variables().granularity();
    is_used_ = !context.has_fresh_noise() && std::ranges::any_of(granularity, [](double step) { return step > 0; });
    if (std::exchange(shifts_, context.scope().shifts()) != shifts_) known_.clear();
    awaited_.clear();
  }

  Status status_of(const Variables& variables, const Vector& x) const {
    if (!is_used_) return Status::unknown;
    const Digest key = key_of(variables, x);
    return known_.contains(key) ? Status::known : awaited_.contains(key) ? Status::awaited : Status::unknown;
  }

  /// The point joins the round that is being filled.
  void await(const Variables& variables, const Vector& x) {
    if (is_used_) awaited_.insert(key_of(variables, x));
  }

  void end_round() {
    known_.merge(awaited_);
    awaited_.clear();
  }

 private:
  static Digest key_of(const Variables& variables, Vector x) {
    variables.project(x);
    return digest(x);
  }

  std::unordered_set<Digest, Digest::Hash> known_;
  std::unordered_set<Digest, Digest::Hash> awaited_;
  std::size_t shifts_ = 0;
  bool is_used_ = false;
};

}  // namespace sonde
