#include "framework/study/cluster/shard.hpp"
#include "framework/study/effort.hpp"
#include "framework/study/store/database.hpp"
#include "tests/support/workshop.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(merge_test, Workshop)

constexpr const char* mixed_study = R"(
problems: [{suite: bbob, functions: [1, 8, 15], dimensions: [2, 6]}]
algorithms: {a: mads, same: mads, b: {cma_es: {population: {sweep: [6, 8]}}}}
analyses: [morris]
budget: 20 * n
seeds: 1-2
record: all
robustness: {radii: 0.1, points: 10}
)";

BOOST_AUTO_TEST_CASE(shards_take_each_run_once_and_have_even_costs) {
  const Study study = parse_study(
      "{problems: [{suite: bbob-largescale, dimensions: [20, 80, 320]}], algorithms: [mads, pca_mads], budget: 50 * n, "
      "seeds: 1-3}",
      "s.yaml", Registry::linked());
  std::map<std::string, int> taken;
  Vector loads;
  for (std::size_t number = 1; number <= 7; ++number) {
    const RunKeys keys = Shard{number, 7}.runs_of(study);
    loads.push_back(0);
    for (const PlannedRun& run : study.runs) {
      taken[run.key] += static_cast<int>(keys.count(run.key));
      if (keys.contains(run.key)) loads.back() += expected_effort(study, run).seconds();
    }
  }
  BOOST_TEST(std::ranges::all_of(taken, [](const auto& entry) { return entry.second == 1; }));
  BOOST_TEST(std::ranges::max(loads) < 1.01 * std::ranges::min(loads));
  for (const char* text : {"0/2", "3/2", "2", "1/2/3", "a/b", "1.5/2"})
    BOOST_TEST(contains(input_error_of([&] { Shard::parse(text); }), "expected I/N"));
}

BOOST_AUTO_TEST_CASE(merged_shards_give_every_table_of_one_machine) {
  write("s.yaml", mixed_study);
  const std::string scoreboard = output_of({"run", "s.yaml", "--out", "whole"});
  for (const char* shard : {"1/3", "2/3", "3/3"}) output_of({"run", "s.yaml", "--shard", shard});
  BOOST_TEST(contains(output_of({"merge", "results/s/shard-3-of-3", "--out", "m"}), "Runs missing"));
  BOOST_TEST(output_of({"merge", "results/s/shard-2-of-3", "m", "results/s/shard-1-of-3", "results/s/shard-3-of-3",
                        "--out", "m"}) == scoreboard);
  for (const char* table : {"trace", "history", "indices", "credit", "robustness", "tests", "sweeps", "group_scores"})
    BOOST_TEST((output_of({"export", "m", table}) == output_of({"export", "whole", table})), table);
  BOOST_TEST(contains(sonde({"merge", "whole", "--out", "m"}).err, "0 runs added"));
  BOOST_TEST(contains(sonde({"run", "s.yaml", "--out", "m"}).err, "0 runs to do"));
}

BOOST_AUTO_TEST_CASE(a_partial_merge_is_resumed_and_other_studies_are_kept) {
  write("s.yaml", mixed_study);
  write("other.yaml", "{problems: [bbob/f2/i1/n2], algorithms: [gps], budget: 30}");
  output_of({"run", "s.yaml", "--out", "whole"});
  output_of({"run", "other.yaml", "--out", "other"});
  output_of({"run", "s.yaml", "--shard", "1/2", "--out", "half"});
  BOOST_TEST(contains(sonde({"merge", "other", "half", "--out", "m"}).err, "The report shows the latest, s.yaml"));
  output_of({"run", "s.yaml", "--out", "m"});
  BOOST_TEST((output_of({"export", "m", "history"}) == output_of({"export", "whole", "history"})));
  BOOST_TEST(contains(sonde({"run", "other.yaml", "--out", "m"}).err, "0 runs to do"));
}

BOOST_AUTO_TEST_CASE(a_history_a_success_and_the_journal_are_taken_over) {
  script("simulate", "[ -e broken ] && exit 1\nlog; echo \"$x\"");
  const std::string study =
      "problems: [{name: p, dimension: 1, lower: 0, upper: 1, command: ./simulate}]\nalgorithms: [mads]\nbudget: 5\n";
  write("s.yaml", study + "record: improvements");
  write("broken", "");
  BOOST_TEST(sonde({"run", "s.yaml", "--out", "failed"}).status == 1);
  remove(path() / "broken");
  output_of({"run", "s.yaml", "--out", "plain"});
  write("s.yaml", study);
  output_of({"run", "s.yaml", "--out", "recorded"});
  output_of({"merge", "failed", "plain", "recorded", "failed", "--out", "m"});
  BOOST_TEST(exported("m", "history").size() == 5U);
  const std::size_t paid = calls().size();
  output_of({"run", "s.yaml", "--out", "m", "--redo", "mads"});
  BOOST_TEST(calls().size() == paid);
}

BOOST_AUTO_TEST_CASE(stores_that_disagree_or_are_newer_are_refused_and_nothing_changes) {
  write("s.yaml",
        "{problems: [bbob/f1/i1/n2, bbob/f2/i1/n2], algorithms: {a: {external: {command: 'echo evaluate $(cat poin?) "
        "0'}}}, budget: 5}");
  write("point", "0.1");
  output_of({"run", "s.yaml", "--out", "a"});
  write("point", "0.2");
  output_of({"run", "s.yaml", "--out", "b"});
  BOOST_TEST(contains(refusal_of({"merge", "a", "b", "--out", "new/m"}),
                      "b/results.sqlite: this store and a/results.sqlite disagree about a on bbob/f"));
  BOOST_TEST(!exists(path() / "new"));

  const std::string before = read_file(path() / "a/results.sqlite");
  BOOST_TEST(contains(refusal_of({"merge", "b", "--out", "a"}), "disagree"));
  Database(path() / "b/results.sqlite", false).execute("PRAGMA user_version = 99");
  const std::string newer = read_file(path() / "b/results.sqlite");
  for (const Words& command : {Words{"merge", "b", "--out", "a"},
                               {"merge", "a", "--out", "b"},
                               {"run", "s.yaml", "--out", "b"},
                               {"submit", "s.yaml", "--out", "b"},
                               {"report", "b"}})
    BOOST_TEST(contains(refusal_of(command), "the store has format 99"));
  write("cut/results.sqlite", before.substr(0, before.size() / 2));
  BOOST_TEST(contains(refusal_of({"merge", "cut", "--out", "a"}), "cut/results.sqlite: this store is damaged"));
  BOOST_TEST(contains(refusal_of({"merge", "a", "nowhere", "--out", "m"}), "nowhere: expected a directory"));
  BOOST_TEST((read_file(path() / "a/results.sqlite") == before));
  BOOST_TEST((read_file(path() / "b/results.sqlite") == newer));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
