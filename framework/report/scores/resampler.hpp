#pragma once

#include "framework/report/scores/comparison.hpp"
#include "framework/report/scores/statistics.hpp"

namespace sonde {

/// The bootstrap over the independent units of some cases. Those are the problems, each with all its seeds; on a single
/// problem they are the seeds.
class Resampler {
 public:
  explicit Resampler(const Cases& cases);

  std::size_t units() const { return sizes_.size(); }

  /// "72 problems" or "10 seeds".
  std::string units_text() const;

  /// For each unit, from a value for each case. Equal means of whole numbers come out exactly equal.
  Vector unit_means(const Vector& values) const;

  /// The 95 % percentile interval of the mean over the cases; none for a single unit. It is the same at each call.
  Interval interval(const Vector& values) const;

 private:
  Vector totals_of(const Vector& values) const;
  Vector resampled_sums(const Vector& totals) const;
  Interval normal_interval(const Vector& totals) const;

  bool over_seeds_;
  std::vector<std::size_t> unit_of_case_;
  Vector sizes_;
  std::vector<Vector> draws_;  ///< By unit and resample: how often it is drawn.
  Vector resampled_sizes_;
};

}  // namespace sonde
