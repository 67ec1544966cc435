#pragma once

#include <sonde/core/numbers.hpp>

namespace sonde {

struct Interval {
  double low = not_a_number;
  double high = not_a_number;
};

/// By linear interpolation between the order statistics, of at least one value. It reorders them.
double quantile(Vector& values, double share);

struct SignedRankTest {
  double statistic = 0;      ///< The smaller of the two sums of ranks.
  double p = 1;              ///< Two-sided.
  double rank_biserial = 0;  ///< An effect size: from -1 if all differences are negative, to 1 if all are positive.
};

/// Wilcoxon's test of paired differences, without those that are 0. As in SciPy, p is exact for up to 50 differences
/// without ties or 13 with, and else from the normal law with the correction for ties.
SignedRankTest signed_rank_test(Vector differences);

/// Holm's (1979) adjustment, for p-values among `family` tests. Tests that are not given count as p = 1.
Vector holm_adjusted(const Vector& p_values, std::size_t family);

}  // namespace sonde
