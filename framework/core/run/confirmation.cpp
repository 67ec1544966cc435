#include "framework/core/run/confirmation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "framework/core/base/words.hpp"
#include "framework/core/problem/assess.hpp"

namespace sonde {

Confirmation::Confirmation(const Problem& problem, const std::vector<Reply>& replies, bool negate)
    : replies_(replies.size()) {
  double squares = 0;
  for (const Reply& reply : replies) {
    const Assessment assessment = assess(problem, reply.outputs, negate);
    // A constraint counts even beside a failure or an infinite value.
    const bool violates = std::ranges::any_of(assessment.constraints, [](double value) { return value > 0; });
    if (violates) ++infeasible_;
    if (violates || std::isfinite(assessment.violation))
      violation_ += (std::min(assessment.violation, std::numeric_limits<double>::max()) - violation_) / real(++judged_);
    if (!std::isfinite(assessment.value)) continue;
    const double before = value_;
    value_ += (assessment.value - value_) / real(++valued_);
    squares += (assessment.value - before) * (assessment.value - value_);
  }
  if (valued_ > 1) standard_error_ = std::sqrt(squares / real(valued_ * (valued_ - 1)));
}

std::string Confirmation::text(double luckiest) const {
  std::string text = fmt::format("the best point gave {} once, but no value when it was evaluated again", luckiest);
  if (valued_ > 0) {
    const std::string error = valued_ > 1 ? fmt::format(", with a standard error of {:.3g}", standard_error_) : "";
    text = fmt::format("the value is the mean of {}{}; the point was chosen for a lucky {}",
                       counted(valued_, "fresh evaluation"), error, luckiest);
  }
  if (infeasible_ > 0) text += fmt::format("; it was infeasible in {} of {} confirmations", infeasible_, replies_);
  if (valued_ > 0 && judged_ < replies_)
    text += fmt::format("; {} of {} confirmations failed", replies_ - judged_, replies_);
  return text;
}

}  // namespace sonde
