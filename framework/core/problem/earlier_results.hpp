#pragma once

#include <sonde/problem/problem.hpp>

namespace sonde {

/// A row of a file with earlier results. Its outputs are the blackbox's own, without any known constraints.
struct EarlierRow {
  Location where;
  EarlierResult result;
  bool has_failed = false;  ///< The row says so, rather than merely lacking its outputs.
  std::string flaw;         ///< Its reader has found this, and the row is left out.
};

/// This gives the problem those rows that are allowed points with an outcome, and a start among them if it has none of
/// its own. A warning names each other row. It throws an InputError at `where` if there are rows, and none is usable.
void adopt_earlier_results(Problem& problem, std::vector<EarlierRow> rows, const Location& where);

}  // namespace sonde
