#include "framework/report/summary_rows.hpp"

#include "framework/report/scores/profiles.hpp"
#include "framework/report/scores/robustness_profiles.hpp"
#include "framework/report/scores/sweep_effects.hpp"

namespace sonde {
namespace {

void add_interval(CsvWriter& csv, const Interval& interval) {
  for (const double end : {interval.low, interval.high}) csv.cells(std::isnan(end) ? std::nullopt : std::optional(end));
}

void add_duel(CsvWriter& csv, const Duel& duel) {
  add_interval(csv.cells(duel.difference), duel.interval);
  csv.cells(duel.wins, duel.ties, duel.losses, duel.test.statistic, duel.test.p, duel.adjusted_p,
            duel.test.rank_biserial);
}

void subset_rows(const std::vector<std::string>& algorithms, const std::vector<Subset>& subsets, bool with_intervals,
                 CsvWriter& csv) {
  for (std::size_t a = 0; a < algorithms.size(); ++a) {
    for (const auto& [name, cases] : subsets) {
      csv.cells(algorithms[a], name, cases.size());
      for (const double share : score_budget_shares) csv.cells(mean_score(cases, a, share));
      for (const int exponent : profile_exponents) csv.cells(share_solved(cases, a, tolerance_of(exponent)));
      if (with_intervals) add_interval(csv, Resampler(cases).interval(scores_of(cases, a)));
      csv.end_row();
    }
  }
}

}  // namespace

void score_rows(const Results& results, CsvWriter& csv) {
  const Comparison comparison(results);
  if (comparison.cases.empty()) return;
  std::vector<Subset> subsets{{"all", comparison.cases}};
  for (auto& [n, cases] : comparison.by_dimension()) subsets.push_back({std::to_string(n), std::move(cases)});
  subset_rows(comparison.algorithms, subsets, true, csv);
}

void group_score_rows(const Results& results, CsvWriter& csv) {
  const Comparison comparison(results);
  subset_rows(comparison.algorithms, comparison.by_group(), true, csv);
}

void problem_score_rows(const Results& results, CsvWriter& csv) {
  const Comparison comparison(results);
  subset_rows(comparison.algorithms, comparison.by_problem(), false, csv);
}

void test_rows(const Results& results, CsvWriter& csv) {
  const Comparison comparison(results);
  if (comparison.cases.empty()) return;
  const League league(comparison);
  for (const Duel& duel : league.duels) {
    add_duel(csv.cells(league.label(duel.first), league.label(duel.second), league.units), duel);
    csv.end_row();
  }
}

void sweep_rows(const Results& results, CsvWriter& csv) {
  const Comparison comparison(results);
  if (comparison.cases.empty()) return;
  for (const auto& [algorithm, parameter, league] : sweep_effects(results, comparison.cases)) {
    for (std::size_t place = 0; place < league.standings.size(); ++place) {
      add_interval(csv.cells(algorithm, parameter, league.label(place), league.standings[place].score),
                   league.standings[place].interval);
      add_duel(csv, place == 0 ? Duel{.interval = {0, 0}, .ties = league.units} : league.duels[place - 1]);
      csv.end_row();
    }
  }
}

void profile_rows(const Results& results, CsvWriter& csv) {
  const Comparison comparison(results);
  for (const auto& [name, profile] : {std::pair{"data", &data_profile}, {"performance", &performance_profile}}) {
    for (const int exponent : profile_exponents) {
      for (std::size_t a = 0; a < comparison.algorithms.size(); ++a) {
        for (const CurvePoint& point : profile(comparison.cases, a, tolerance_of(exponent))) {
          csv.cells(comparison.algorithms[a], name, tolerance_of(exponent), point.x, point.y).end_row();
        }
      }
    }
  }
}

void robustness_profile_rows(const Results& results, CsvWriter& csv) {
  for (const RobustnessGroup& group : robustness_groups(results)) {
    for (const Measure& measure : robustness_measures) {
      for (std::size_t a = 0; a < group.cases.front().size(); ++a) {
        for (const CurvePoint& point : group.profile(a, measure)) {
          csv.cells(results.algorithms[a].label, group.noise, group.radius, function_name(group.noise_free),
                    measure.name, point.x, point.y)
              .end_row();
        }
      }
    }
  }
}

}  // namespace sonde
