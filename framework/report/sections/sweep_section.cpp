#include "framework/report/sections/sweep_section.hpp"

#include <fmt/format.h>

#include "framework/report/charts/standings_chart.hpp"
#include "framework/report/scores/verdict.hpp"

namespace sonde {

void add_sweeps(Page& page, const std::vector<SweepEffect>& effects) {
  constexpr std::size_t most_sweeps = 40;
  constexpr std::size_t most_values = 40;
  if (effects.empty()) return;
  page.heading("Swept parameters");
  page.paragraph(
      "A value's score is the mean over all choices of the algorithm's other sweeps. Holm's correction counts the "
      "pairs of one parameter's values.");
  for (const auto& [algorithm, parameter, league] : std::span(effects).first(std::min(effects.size(), most_sweeps))) {
    const std::string title = fmt::format("{} of {}", parameter, algorithm);
    page.subheading(title);
    League named = league;
    for (Standing& standing : named.standings) standing.contender.label.insert(0, parameter + '=');
    page.paragraph(fmt::to_string(fmt::join(verdict(named), " ")));
    page.figures({standings_chart("Effect of " + title, league)});
    Table table = duel_table(league, league.duels_of_leader());
    table.header.front() = parameter;
    table.keep_first(most_values, "the sweeps table");
    if (league.units > 1) page.table(table, "Paired tests");
  }
  if (effects.size() > most_sweeps)
    page.warning(fmt::format("Only the first {} are shown. The sweeps table has all.", most_sweeps));
}

}  // namespace sonde
