#pragma once

#include "framework/report/drawing/table.hpp"
#include "framework/report/scores/league.hpp"

namespace sonde {

/// A row for each algorithm: its score at the full budget, at half and at a fifth of it, the shares solved, and its
/// score in each dimension if there are from 2 to `max_dimensions`.
Table score_table(const Comparison& comparison, const League& league, std::size_t max_dimensions, bool with_intervals);
std::string score_latex(const Comparison& comparison, const League& league);

/// A row for each algorithm: its runs that are done, failed and missing.
Table status_table(const Results& results);

/// A row for each of the first failed runs, with its cause.
Table failure_table(const Results& results, std::size_t max_rows);

/// A row for each note of an algorithm, with the number of its runs that have it.
Table note_table(const Results& results, std::size_t max_rows);

/// What a reader of the scores must know about missing and failed runs; empty if there are none.
std::string caveat(const Results& results, const Comparison& comparison);

/// For a terminal.
std::string scoreboard(const Results& results);

}  // namespace sonde
