#include "framework/report/scores/robustness_profiles.hpp"

#include <algorithm>
#include <map>

#include "framework/report/scores/comparison.hpp"
#include "framework/report/scores/profiles.hpp"

namespace sonde {
namespace {

double percent_above_best(const std::vector<Robustness>& rivals, std::size_t algorithm, const Measure& measure) {
  const double best = std::ranges::min(rivals, {}, measure.value).*measure.value;
  const double own = rivals[algorithm].*measure.value;
  if (std::isinf(own)) return infinity;
  return own == best ? 0 : 200 * ((own / 2 - best / 2) / std::abs(best));
}

bool has_answer(const StoredRun& run) {
  return !run.failed() && !run.trace().empty() && counts_as_answer(run.trace().back());
}

}  // namespace

Curve RobustnessGroup::profile(std::size_t algorithm, const Measure& measure) const {
  Vector percents;
  for (const auto& rivals : cases) percents.push_back(percent_above_best(rivals, algorithm, measure));
  return distribution(std::move(percents));
}

double RobustnessGroup::share_within(double percent, std::size_t algorithm, const Measure& measure) const {
  const auto is_within = [&](const auto& rivals) { return percent_above_best(rivals, algorithm, measure) <= percent; };
  return static_cast<double>(std::ranges::count_if(cases, is_within)) / real(cases.size());
}

std::vector<RobustnessGroup> robustness_groups(const Results& results) {
  std::vector<RobustnessGroup> groups;
  std::map<std::tuple<std::string, double, bool>, std::size_t> places;
  for (const std::vector<const StoredRun*>& runs : ended_rivals(results)) {
    const auto measured = [](const StoredRun* run) { return run->robustness.size(); };
    const StoredRun& model = *std::ranges::max(runs, {}, measured);
    if (std::ranges::any_of(runs, &StoredRun::lacks_robustness)) continue;
    for (std::size_t k = 0; k < model.robustness.size(); ++k) {
      const Robustness& one = model.robustness[k];
      const auto [place, is_new] = places.try_emplace({model.noise, one.radius, one.noise_free}, groups.size());
      if (is_new) groups.push_back({model.noise, one.radius, one.noise_free});
      std::vector<Robustness>& rivals = groups[place->second].cases.emplace_back();
      for (const StoredRun* run : runs) rivals.push_back(has_answer(*run) ? run->robustness[k] : Robustness{});
    }
  }
  return groups;
}

}  // namespace sonde
