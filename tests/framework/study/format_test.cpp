// What users wrote and stored under earlier formats. The fixtures are never written again.

#include "sonde/core/numbers.hpp"
#include "sonde/study/store_format.hpp"
#include "sonde/testing/program.hpp"

namespace sonde::testing {
namespace {

class OldProject : public Shell {
 public:
  /// The directory of a copy.
  std::string take_format(int format) const {
    std::string name = fmt::format("format-{}", format);
    copy(source_path("tests/fixtures/" + name), path() / name, std::filesystem::copy_options::recursive);
    return name;
  }

  /// A later version may add columns. Scores are worked out at each export, so their last bits may differ.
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

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
