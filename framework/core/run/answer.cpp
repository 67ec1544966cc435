#include "framework/core/run/answer.hpp"

#include "framework/core/base/stopwatch.hpp"
#include "framework/core/plan/plan.hpp"
#include "framework/core/problem/assess.hpp"

namespace sonde {

Answer::Answer(const Problem& problem, FreeVariables& free, const RunOptions& options, bool judges, bool negates)
    : problem_(problem), free_(free), options_(options), negates_(negates) {
  if (judges && problem.noise_free) noise_free_.emplace(*problem.noise_free, options, noise_stream(problem, options));
}

bool Answer::recommends(const StepPlan& step) const { return step.id < recommending_.size() && recommending_[step.id]; }

void Answer::follow_incumbent(const Point& incumbent, const StepPlan* step, Moment now) {
  if (step != nullptr && recommends(*step)) return;
  become(incumbent,
         {now.evaluations, incumbent.value(), incumbent.violation(), step == nullptr ? 0 : step->id + 1, now.rounds},
         step == nullptr ? std::string_view("start") : step->name);
}

void Answer::follow_recommendation(const Recommendation& recommendation, Moment now, std::size_t author) {
  const auto& [point, estimate, step] = recommendation;
  if (!recommends(*step)) {
    const std::size_t end = last_id_within(*step) + 1;
    recommending_.resize(std::max(recommending_.size(), end));
    for (std::size_t id = step->id; id < end; ++id) recommending_[id] = true;
  }
  if (point.number() == 0 || (point_ && point.number() == point_.number())) return;
  become(point, {now.evaluations, problem_.noisy ? estimate : point.value(), point.violation(), author, now.rounds},
         step->name);
}

void Answer::become(const Point& point, TraceRow row, std::string_view step) {
  if (noise_free_) {
    const Stopwatch stopwatch;
    const Assessment truth = assess(problem_, noise_free_->reply_to(free_.completed(point.x())).outputs, negates_);
    row = {row.evaluation, truth.value, truth.violation, row.author, row.round};
    blackbox_seconds_ += stopwatch.seconds();
  }
  point_ = point;
  if (!trace_.empty() && trace_.back().evaluation == row.evaluation) trace_.pop_back();
  trace_.push_back(row);
  if (options_.on_answer) options_.on_answer(row, free_.completed(point.x()), step);
}

}  // namespace sonde
