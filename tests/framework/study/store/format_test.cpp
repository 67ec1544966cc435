// These tests open what users wrote and stored under earlier formats. The fixtures are never written again.

#include <sonde/base/numbers.hpp>

#include "framework/study/store/store_format.hpp"
#include "tests/support/program.hpp"

namespace sonde::testing {
namespace {

class OldProject : public Shell {
 public:
  /// Copies the fixture of a format, and returns the copy's directory.
  std::string take_format(int format) const {
    std::string name = fmt::format("format-{}", format);
    copy(source_path("tests/fixtures/" + name), path() / name, std::filesystem::copy_options::recursive);
    return name;
  }

  /// Whether a row has each recorded cell; a later version may add columns. Scores are worked out at each export, so
  /// their last bits may differ.
  static bool has_all_of(const CsvRow& row, const CsvRow& recorded, double tolerance) {
    return std::ranges::all_of(recorded, [&](const auto& cell) {
      const std::string& text = row.at(cell.first);
      const double gap = parse_real(text).value_or(not_a_number) - parse_real(cell.second).value_or(not_a_number);
      return text == cell.second || std::abs(gap) < tolerance;
    });
  }

  std::vector<CsvRow> recorded(const std::string& project, const std::string& table) const {
    return parse_csv(read_file(path() / project / "tables" / (table + ".csv")));
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(format_test, OldProject)

BOOST_AUTO_TEST_CASE(a_store_of_each_format_opens_whole) {
  for (int format = 1; format <= store_format; ++format) {
    const std::string project = take_format(format);
    output_of({"merge", project + "/store", "--out", project + "/merged"});
    for (const char* directory : {"/store", "/merged"}) {
      for (const std::string table :
           {"runs", "trace", "history", "indices", "credit", "robustness", "problem_scores"}) {
        BOOST_TEST_INFO_SCOPE(project << directory << ' ' << table);
        const std::vector<CsvRow> then = recorded(project, table);
        const double tolerance = table == "problem_scores" ? 1e-12 : 0;
        BOOST_TEST(!then.empty());
        BOOST_TEST(std::ranges::equal(exported(project + directory, table), then,
                                      [&](auto& row, auto& old) { return has_all_of(row, old, tolerance); }));
      }
    }
    if (format >= 3) BOOST_TEST((exported(project + "/merged", "convergence") == recorded(project, "convergence")));
    output_of({"report", project + "/store"});
    BOOST_TEST(
        contains(read_file(path() / project / "store/report.html"), fmt::format("study file of format {}", format)));
  }
}

BOOST_AUTO_TEST_CASE(a_study_of_each_format_runs_on_in_its_store_and_loses_nothing) {
  for (int format = 1; format <= store_format; ++format) {
    const std::string project = take_format(format);
    const std::string store = project + "/store";
    sonde({"run", project + "/study.yaml", "--out", store, "--redo", "guided"});
    const auto same_end = [](const CsvRow& row, const CsvRow& old) {
      return std::ranges::all_of(std::array{"algorithm", "problem", "seed", "budget", "status"},
                                 [&](const char* column) { return row.at(column) == old.at(column); });
    };
    BOOST_TEST(std::ranges::equal(exported(store, "runs"), recorded(project, "runs"), same_end));
    output_of({"run", project + "/earlier.yaml", "--out", store});
    const std::vector<CsvRow> then = recorded(project, "all_runs");
    const std::vector<CsvRow> all = parse_csv(output_of({"export", store, "runs", "--all"}));
    BOOST_TEST(all.size() > then.size());
    for (const CsvRow& old : then)
      BOOST_TEST(std::ranges::any_of(all, [&](const CsvRow& row) { return has_all_of(row, old, 0); }));
  }
}

BOOST_AUTO_TEST_CASE(journals_of_the_first_release_resume_without_a_call_and_then_follow_edits) {
  copy(source_path("tests/fixtures/first-release"), path(), std::filesystem::copy_options::recursive);
  const std::vector<CsvRow> then = parse_csv(read_file(path() / "runs.csv"));
  const auto is_same = [](const CsvRow& row, const CsvRow& old) { return has_all_of(row, old, 0); };
  BOOST_TEST(std::ranges::equal(exported("store", "runs"), then, is_same));

  const Ended resumed = sonde({"run", "study.yaml", "--out", "store"});
  BOOST_TEST(contains(resumed.err, "An earlier sonde stored them without watching model.sh"));
  BOOST_TEST(contains(resumed.err, "4 runs to do, 4 in the store already"));
  const std::vector<CsvRow> now = exported("store", "runs");
  BOOST_TEST(std::ranges::equal(std::span(now).first(4), std::span(then).first(4), is_same));
  BOOST_TEST(then.at(6).at("best") == "-10");
  BOOST_TEST(now.at(6).at("best") == "-3");
  output_of({"run", "study.yaml", "--out", "store", "--redo", "coordinate_search"});
  BOOST_TEST(contains(output_of({"solve", "param.txt", "--out", "solved"}), "objective: 4.9998\n"));
  BOOST_TEST(!exists(path() / "calls"));

  write("model.sh", "echo 7");
  output_of({"run", "study.yaml", "--out", "store"});
  BOOST_TEST(exported("store", "runs").at(0).at("best") == "7");
}

BOOST_AUTO_TEST_CASE(a_store_of_format_1_has_its_paths_and_is_migrated_by_its_first_write) {
  const std::string store = take_format(1) + "/store";
  const auto format = [&] { return Database(path() / store_file(store), false).integer("PRAGMA user_version"); };
  const std::string credit = output_of({"export", store, "credit"});
  const std::string history = output_of({"export", store, "history"});
  BOOST_TEST(contains(credit, ",sampled_mads/once/latin_hypercube\n"));
  BOOST_TEST(contains(history, ",sampled_mads/once/latin_hypercube,,,\n"));
  BOOST_TEST(format() == 1);
  output_of({"merge", store, "--out", store});
  BOOST_TEST(format() == store_format);
  BOOST_TEST((output_of({"export", store, "credit"}) == credit && output_of({"export", store, "history"}) == history));
}

BOOST_AUTO_TEST_CASE(the_open_questions_of_format_4_can_still_be_answered) {
  const std::string project = take_format(4);
  const std::string open = parse_csv(read_file(path() / project / "asked.csv")).at(1).at("id");
  output_of({"tell", project + "/lab.yaml", "-", "--out", project + "/lab"}, "id,loss\n" + open + ",2");
  BOOST_TEST(contains(output_of({"solve", project + "/lab.yaml", "--out", project + "/lab"}),
                      "objective: 2\nx:\n  t: 2\n  catalyst: Pt\n"));
}

BOOST_AUTO_TEST_CASE(the_logged_answers_of_a_killed_run_of_format_4_are_not_paid_for_again) {
  const std::string project = take_format(4);
  const Ended resumed = sonde({"solve", project + "/quick.yaml", "--out", project + "/killed"});
  BOOST_TEST(contains(resumed.err, "5 answers to reuse"));
  BOOST_TEST(std::ranges::count(read_file(path() / project / "calls"), '\n') == 4);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
