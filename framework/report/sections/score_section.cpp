#include "framework/report/sections/score_section.hpp"

#include <fmt/core.h>

#include "framework/report/charts/standings_chart.hpp"
#include "framework/report/drawing/markup.hpp"
#include "framework/report/scores/verdict.hpp"
#include "framework/report/sections/scoreboard.hpp"

namespace sonde {
namespace {

void add_tests(Page& page, const League& league) {
  if (league.duels.empty() || league.units < 2) return;
  const auto table_of = [&](std::span<const Duel> duels) {
    Table table = duel_table(league, duels);
    table.keep_first(Page::max_rows, "the tests table");
    return table;
  };
  page.heading("Paired tests");
  page.table(table_of(league.duels_of_leader()));
  if (league.duels.size() > league.duels_of_leader().size()) page.table(table_of(league.duels), "All pairs");
  page.paragraph(fmt::format(
      "Two algorithms are compared by their scores on each of the {}. p is from Wilcoxon's two-sided signed-rank test, "
      "and Holm's correction counts all pairs of algorithms; significant means below 0.05 after it. The effect size is "
      "the "
      "rank-biserial correlation, from −1 for only losses to 1 for only wins. The intervals are not corrected.",
      league.units_text));
}

}  // namespace

void add_scores(Page& page, const Comparison& comparison, const League& league, const Lineup& lineup) {
  constexpr std::size_t dimensions_in_table = 6;
  page.heading("Scores");
  page.figures({standings_chart("Score at the full budget", league),
                ComparisonCharts(lineup, comparison.cases).score().figure()});
  Table table = score_table(comparison, league, dimensions_in_table, true);
  table.keep_first(Page::max_rows, "the scores table");
  page.table(table);
  page.download("LaTeX", {"scores.tex", score_latex(comparison, league)});
  page.paragraph(fmt::format(
      "A run has solved its problem to a tolerance τ when f − f_ref ≤ τ (f(x⁰) − f_ref), where f_ref is the known "
      "optimum or else the best value in this study. The score is the share of the twenty tolerances from 10^(−1/4) to "
      "10⁻⁵ that are met, as a mean over {} of each algorithm. It is given at the full budget, and at a half and a "
      "fifth of it. Intervals and bands hold 95 % of a bootstrap over the {}.{}{} Point at a line or its label to "
      "single it out.",
      counted(comparison.cases.size(), "run"), league.units_text,
      lineup.drawn.size() < league.standings.size()
          ? fmt::format(" Charts draw the {} leading algorithms.", lineup.drawn.size())
          : "",
      lineup.banded() < lineup.drawn.size() ? fmt::format(" The first {} have bands.", lineup.banded()) : ""));
  add_tests(page, league);
}

}  // namespace sonde
