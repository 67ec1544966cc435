#pragma once

#include "framework/report/scores/resampler.hpp"

namespace sonde {

/// One algorithm, or several that count as one, such as all those with one value of a swept parameter.
struct Contender {
  std::string label;
  std::vector<std::size_t> algorithms;  ///< As many as each of its rivals has.
};

struct Standing {
  Contender contender;
  double score = 0;
  Interval interval;
};

/// Two standings compared on each unit, the higher one first.
struct Duel {
  std::size_t first = 0;
  std::size_t second = 0;
  double difference = 0;
  Interval interval;
  std::size_t wins = 0;
  std::size_t ties = 0;
  std::size_t losses = 0;
  SignedRankTest test;
  double adjusted_p = 1;

  bool is_significant() const { return adjusted_p < 0.05; }
};

/// Contenders by their score at the full budget, and which differences are more than chance.
struct League {
  League(const Cases& cases, std::vector<Contender> contenders);

  /// Of each algorithm by itself.
  explicit League(const Comparison& comparison);

  const std::string& label(std::size_t place) const { return standings[place].contender.label; }

  /// The leader's, in the order of its rivals.
  std::span<const Duel> duels_of_leader() const { return std::span(duels).first(standings.size() - 1); }

  /// The first algorithm of each of the leading contenders.
  std::vector<std::size_t> leading_algorithms(std::size_t most) const;

  std::vector<Standing> standings;  ///< The highest first.

  /// All pairs, or the leader's alone above 200 contenders. Holm's correction always counts all pairs, since the data
  /// has chosen the leader.
  std::vector<Duel> duels;
  std::size_t units = 0;
  std::string units_text;
};

}  // namespace sonde
