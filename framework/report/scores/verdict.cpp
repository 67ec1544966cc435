#include "framework/report/scores/verdict.hpp"

#include <fmt/format.h>

namespace sonde {
namespace {

std::string p_text(double p) { return p < 1e-300 ? "1e-300" : fmt::format("{:.2g}", p); }

std::string in_parentheses(const Interval& interval) {
  return std::isnan(interval.low) ? "" : " (95 % interval " + interval_text(interval) + ")";
}

std::string significance(const League& league, const Duel& duel) {
  const std::string test =
      fmt::format("p = {} in Wilcoxon's signed-rank test over {}{}", p_text(duel.adjusted_p), league.units_text,
                  league.standings.size() > 2 ? ", with Holm's correction" : "");
  if (!duel.is_significant()) return fmt::format("The lead is not significant ({}).", test);
  if (duel.test.rank_biserial > 0) return fmt::format("The lead is significant ({}).", test);
  return fmt::format("A few large gains make that lead: by ranks, {} is significantly better ({}).",
                     league.label(duel.second), test);
}

std::string against_all(const League& league) {
  constexpr std::size_t most_named = 6;
  std::vector<std::string> close;
  for (const Duel& duel : league.duels_of_leader()) {
    if (!duel.is_significant() || duel.test.rank_biserial < 0) close.push_back(league.label(duel.second));
  }
  const std::size_t others = league.standings.size() - 1;
  if (close.empty()) return fmt::format("It is significantly better than each of the {} others.", others);
  if (close.size() == others) return fmt::format("It is significantly better than none of the {} others.", others);
  return fmt::format("It is significantly better than {} of the {} others{}.", others - close.size(), others,
                     close.size() > most_named ? "" : ", but not than " + alternatives(close));
}

}  // namespace

std::string interval_text(const Interval& interval) {
  return std::isnan(interval.low) ? "" : fmt::format("{:.3f} to {:.3f}", interval.low, interval.high);
}

std::vector<std::string> verdict(const League& league) {
  const Standing& leader = league.standings.front();
  if (league.duels.empty()) {
    return {fmt::format("{} scores {:.3f}{}.", league.label(0), leader.score, in_parentheses(leader.interval))};
  }
  const Duel& duel = league.duels.front();
  std::vector<std::string> sentences{
      duel.difference == 0
          ? fmt::format("{} and {} share the lead, with a score of {:.3f}.", league.label(0), league.label(1),
                        leader.score)
          : fmt::format("{} leads with a score of {:.3f}, which is {:.3f} more than {}{}.", league.label(0),
                        leader.score, duel.difference, league.label(1), in_parentheses(duel.interval))};
  if (league.units < 2) {
    sentences.emplace_back("One run each allows no test: add seeds or problems.");
    return sentences;
  }
  if (duel.difference > 0) sentences.push_back(significance(league, duel));
  if (league.standings.size() > 2) sentences.push_back(against_all(league));
  return sentences;
}

Table duel_table(const League& league, std::span<const Duel> duels) {
  Table table{.header = {"algorithm", "against", "difference", "95 % interval", "wins", "ties", "losses", "effect size",
                         "p", "p (Holm)", "significant"},
              .text_columns = 2};
  for (const Duel& duel : duels) {
    table.rows.push_back({league.label(duel.first), league.label(duel.second), fmt::format("{:.3f}", duel.difference),
                          interval_text(duel.interval), std::to_string(duel.wins), std::to_string(duel.ties),
                          std::to_string(duel.losses), fmt::format("{:.2f}", duel.test.rank_biserial),
                          p_text(duel.test.p), p_text(duel.adjusted_p), duel.is_significant() ? "yes" : "no"});
  }
  return table;
}

}  // namespace sonde
