#include "framework/report/scores/league.hpp"

#include <algorithm>
#include <numeric>

namespace sonde {
namespace {

constexpr std::size_t most_contenders_in_all_pairs = 200;

/// A contender's tolerances met in each case. They are whole numbers, so ties are exact.
struct Tally {
  Contender contender;
  Vector met;
  double sum = 0;
};

Tally tally_of(const Cases& cases, Contender contender) {
  Tally tally{std::move(contender), Vector(cases.size())};
  for (std::size_t c = 0; c < cases.size(); ++c) {
    for (const std::size_t a : tally.contender.algorithms)
      tally.met[c] += real(cases[c].attempts[a].tolerances_met(cases[c].budget));
    tally.sum += tally.met[c];
  }
  return tally;
}

Interval divided(Interval interval, double divisor) { return {interval.low / divisor, interval.high / divisor}; }

Duel duel_of(const Tally& first, const Tally& second, const Resampler& resampler, double chances) {
  Vector differences(first.met.size());
  std::ranges::transform(first.met, second.met, differences.begin(), std::minus{});
  const Vector by_unit = resampler.unit_means(differences);
  Duel duel{.difference = (first.sum - second.sum) / chances / real(differences.size()),
            .interval = divided(resampler.interval(differences), chances),
            .test = signed_rank_test(by_unit)};
  for (const double difference : by_unit) {
    if (difference > 0) ++duel.wins;
    if (difference < 0) ++duel.losses;
  }
  duel.ties = by_unit.size() - duel.wins - duel.losses;
  return duel;
}

std::vector<Contender> each_alone(const std::vector<std::string>& labels) {
  std::vector<Contender> contenders;
  for (std::size_t a = 0; a < labels.size(); ++a) contenders.push_back({labels[a], {a}});
  return contenders;
}

}  // namespace

League::League(const Comparison& comparison) : League(comparison.cases, each_alone(comparison.algorithms)) {}

League::League(const Cases& cases, std::vector<Contender> contenders) {
  const Resampler resampler(cases);
  units = resampler.units();
  units_text = resampler.units_text();
  const double chances = real(Attempt::tolerance_count * contenders.front().algorithms.size());
  std::vector<Tally> tallies;
  tallies.reserve(contenders.size());
  for (Contender& contender : contenders) tallies.push_back(tally_of(cases, std::move(contender)));
  std::ranges::stable_sort(tallies, std::greater{}, &Tally::sum);
  for (const Tally& tally : tallies) {
    standings.push_back(
        {tally.contender, tally.sum / chances / real(cases.size()), divided(resampler.interval(tally.met), chances)});
  }

  const std::size_t count = tallies.size();
  Vector p_values;
  for (std::size_t i = 0; i < (count <= most_contenders_in_all_pairs ? count : 1); ++i) {
    for (std::size_t j = i + 1; j < count; ++j) {
      Duel& duel = duels.emplace_back(duel_of(tallies[i], tallies[j], resampler, chances));
      duel.first = i;
      duel.second = j;
      p_values.push_back(duel.test.p);
    }
  }
  const Vector adjusted = holm_adjusted(p_values, count * (count - 1) / 2);
  for (std::size_t k = 0; k < duels.size(); ++k) duels[k].adjusted_p = adjusted[k];
}

std::vector<std::size_t> League::leading_algorithms(std::size_t most) const {
  std::vector<std::size_t> algorithms(std::min(most, standings.size()));
  for (std::size_t k = 0; k < algorithms.size(); ++k) algorithms[k] = standings[k].contender.algorithms.front();
  return algorithms;
}

}  // namespace sonde
