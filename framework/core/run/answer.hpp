#pragma once

#include <sonde/scope/scope.hpp>

#include "framework/core/problem/free_variables.hpp"
#include "framework/core/run/evaluator.hpp"

namespace sonde {

/// A run has come this far.
struct Moment {
  std::size_t evaluations;
  std::size_t rounds;
};

/// This keeps a run's answer and its trace. The answer is the latest point that was recommended or became the
/// incumbent. But a step that has recommended a point, and any step inside it, moves the answer by recommendations
/// alone.
class Answer {
 public:
  /// If `judges` is true, the trace has the values of the problem's noise-free function, where that is known.
  Answer(const Problem& problem, FreeVariables& free, const RunOptions& options, bool judges, bool negates);

  /// `step` is null for a start.
  void follow_incumbent(const Point& incumbent, const StepPlan* step, Moment now);
  void follow_recommendation(const Recommendation& recommendation, Moment now, std::size_t author);
  void become(const Point& point, TraceRow row, std::string_view step);

  const Point& point() const { return point_; }
  double blackbox_seconds() const { return blackbox_seconds_; }

  /// The author of a row is its step's id plus one.
  const std::vector<TraceRow>& trace() const { return trace_; }

 private:
  bool recommends(const StepPlan& step) const;

  const Problem& problem_;
  FreeVariables& free_;
  const RunOptions& options_;
  std::optional<Evaluator> noise_free_;
  bool negates_;
  Point point_;
  std::vector<bool> recommending_;  ///< It is indexed by step id.
  std::vector<TraceRow> trace_;
  double blackbox_seconds_ = 0;
};

}  // namespace sonde
