#pragma once

#include <span>

#include "framework/core/run/run.hpp"

namespace sonde {

/// A run's trace, measured against the gap between the start and the reference value (Moré and Wild 2009).
/// An infeasible answer has closed none of it.
class Attempt {
 public:
  Attempt(std::span<const TraceRow> trace, double start, double reference)
      : trace_(trace), start_(start), reference_(reference) {}

  static constexpr std::size_t tolerance_count = 20;

  /// The share of the twenty tolerances 10^(-k/4) that the answer meets after that many evaluations.
  double score(std::size_t evaluations) const { return real(tolerances_met(evaluations)) / real(tolerance_count); }
  std::size_t tolerances_met(std::size_t evaluations) const;

  /// The share of those tolerances by which the answer is better than the reference.
  double surplus(std::size_t evaluations) const;

  /// From which evaluation on the answer meets the tolerance; infinite if the last one does not.
  double evaluations_to_solve(double tolerance) const;

  /// (f - reference) / (start - reference) for the answer after that many evaluations.
  double relative_gap(std::size_t evaluations) const;

 private:
  TraceRow answer_after(std::size_t evaluations) const;
  bool solves(const TraceRow& answer, double tolerance) const;

  std::span<const TraceRow> trace_;
  double start_;
  double reference_;
};

inline bool counts_as_answer(const TraceRow& row) { return row.violation == 0 && std::isfinite(row.value); }

}  // namespace sonde
