#include "tests/support/program.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(imports_test, Shell)

constexpr const char* two_bowls = R"(problems:
  - {name: p, dimension: 1, start: 10, objective: x1^2}
  - {name: q, dimension: 1, start: 10, objective: 0 - x1^2, maximize: true}
budget: 20
)";

BOOST_AUTO_TEST_CASE(an_exported_trace_comes_back_with_the_same_scores) {
  const std::string problems =
      "problems: [bbob/f8/i1/n3, literature/disk_infeasible/n2, more-wild/f7]\nbudget: 90\nseeds: 1-2\n";
  write("first.yaml", problems + "algorithms: {'a, \"b\"': mads, c: cma_es}");
  const std::string scoreboard = output_of({"run", "first.yaml", "--out", "first"});
  write("published.csv", output_of({"export", "first", "trace"}));
  write("second.yaml", problems + "algorithms: {'a, \"b\"': mads}\nimport: {file: published.csv, algorithms: [c]}");
  BOOST_TEST(output_of({"run", "second.yaml", "--out", "second"}) == scoreboard);
  std::vector<CsvRow> trace = exported("first", "trace");
  for (CsvRow& row : trace) row["round"] = row["algorithm"] == "c" ? "" : row["round"];  // An import has no rounds.
  BOOST_TEST((exported("second", "trace") == trace));
  for (const char* table : {"scores", "tests"})
    BOOST_TEST(output_of({"export", "second", table}) == output_of({"export", "first", table}));

  write("second.yaml", problems + "algorithms: {c: mads}\nimport: published.csv");
  BOOST_TEST(contains(refusal_of({"run", "second.yaml"}), "second.yaml:5: import: the label 'c' is taken"));
  write("second.yaml", problems + "algorithms: {c: mads}\nimport: [{file: published.csv, prefix: old_}]");
  BOOST_TEST(contains(output_of({"run", "second.yaml"}), "old_c"));
}

BOOST_AUTO_TEST_CASE(runs_are_sorted_cut_to_the_budget_and_lent_to_other_seeds) {
  write("t.csv",
        "Results of "
        "2020\n\nProblem;Algorithm;Evaluation;BEST\r\np;old;21;0\r\np;old;7;2,5\r\np;old;1;100\r\nq;old;1;-100\r\nq;"
        "old;2;-1\r\n");
  write("s.yaml", two_bowls + std::string("seeds: 4-5\nimport: t.csv"));
  output_of({"run", "s.yaml", "--out", "r"});
  const auto runs = exported("r", "runs");
  BOOST_TEST_REQUIRE(runs.size() == 4U);
  BOOST_TEST(runs[1].at("best") + ' ' + runs[1].at("evaluations") + ' ' + runs[1].at("stop") == "2.5 7 imported");
  BOOST_TEST(contains(runs[1].at("notes"), "counts again"));
  BOOST_TEST(runs[2].at("best") == "-1");
  BOOST_TEST(exported("r", "scores").at(0).at("score") == "1");
}

BOOST_AUTO_TEST_CASE(a_table_that_starts_elsewhere_or_lacks_a_problem_changes_no_other_score) {
  write("t.csv", "algorithm,problem,seed,evaluation,best\nold,p,1,1,1e9\nunrelated,z,1,1,0\n");
  write("s.yaml", two_bowls + std::string("algorithms: {idle: {once: {select: {}}}}\nimport: t.csv"));
  const Ended ended = sonde({"run", "s.yaml", "--out", "r"});
  BOOST_TEST(ended.status == 0);
  BOOST_TEST(contains(ended.err, "'old' has runs on 1 of the 2 problems"));
  BOOST_TEST(contains(ended.err, "'unrelated' has runs on 0 of the 2 problems, so it is left out"));
  BOOST_TEST(contains(ended.out, "first value is not this study's"));
  BOOST_TEST(contains(output_of({"status", "r"}), "finished"));
  // The gap is from 100, where the study starts, to its best value. From 1e9, `idle` would have closed all but 1e-7.
  write("t.csv", "algorithm,problem,seed,evaluation,best\nold,p,1,1,1e9\nold,p,1,2,0\n");
  output_of({"run", "s.yaml", "--out", "r"});
  BOOST_TEST(exported("r", "scores").at(0).at("score") == "0");
}

BOOST_AUTO_TEST_CASE(no_copy_of_a_run_passes_for_evidence_and_no_gap_for_a_value) {
  write("t.csv", "algorithm,problem,run,evaluation,best\nold,bbob/f1/i1/n2,7,3,80\nold,bbob/f1/i1/n2,8,3,81\n");
  const std::string study = "problems: bbob/f1/i1/n2\nalgorithms: [mads]\nbudget: 50\nimport: t.csv\nseeds: ";
  write("s.yaml", study + "1-10");
  BOOST_TEST(contains(output_of({"run", "s.yaml"}), "over 2 seeds"));
  write("s.yaml", study + "8");
  BOOST_TEST(contains(sonde({"run", "s.yaml", "--out", "r"}).err, "has up to 2 runs on a problem"));
  BOOST_TEST(exported("r", "runs").at(1).at("best") == "81");
  write("t.csv", "algorithm,problem,evaluation,best\nold,bbob/f1/i1/n2,3,1.2\n");
  BOOST_TEST(contains(refusal_of({"run", "s.yaml"}), "t.csv:2: 1.2 is better than 79.48"));
}

BOOST_AUTO_TEST_CASE(a_bad_table_is_refused_with_its_line) {
  const std::string header = "algorithm,problem,seed,evaluation,best\n";
  write("s.yaml", two_bowls + std::string("import: t.csv"));
  BOOST_TEST(contains(refusal_of({"run", "s.yaml"}), "s.yaml:5: import: there is no file t.csv"));
  for (const auto& [table, cause] : std::vector<std::pair<std::string, std::string>>{
           {"algorithm,problem,best\na,p,1\n", "t.csv:1: the column 'evaluation' is missing"},
           {header, "t.csv:1: there is no row"},
           {header + "a,p,1,1,5\na,p,1,0,5\n", "t.csv:3: column 'evaluation': expected a whole number"},
           {"algorithm,problem,evaluation,value\na,p,1,1\n", "t.csv:1: the column 'best' is missing"},
           {"algorithm,problem,try,evaluation,best\na,p,1,9,1\na,p,2,9,2\n", "t.csv:3: this run has had evaluation 9"},
           {"algorithm,problem,try,evaluation,best\na,p,1,1,9\na,p,1,5,1\na,p,2,7,2\n",
            "t.csv:4: the best value turns back"},
           {header + "a,p,1,1,good\n", "t.csv:2: column 'best': expected a number"},
           {header + "a,p,1,1,#DIV/0!\n", "t.csv:2: column 'best': expected a number"},
           {header + "a,p,1,1,\n", "t.csv:2: column 'best': expected a number"},
           {header + ",p,1,1,5\n", "t.csv:2: column 'algorithm': expected a name"},
           {header + "a,p,1,1,5\na,p,1,2\n", "t.csv:3: expected 5 cells"},
           {header + "a,p,1,1,5\na,p,1,9,4\na,p,1,1,5\n", "t.csv:4: this run has had evaluation 1 already"},
           {header + "a,p,1,1,\"1,250\"\n", "is ambiguous"},
           {header + "a,f1,1,1,5\n",
            "no run on a problem of this study: it has ids such as 'f1', and the study 'p'"}}) {
    write("t.csv", table);
    BOOST_TEST(contains(refusal_of({"run", "s.yaml"}), cause));
  }
  BOOST_TEST(!exists(path() / "results"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
