#include "framework/study/store/answer_log.hpp"

#include <csignal>

#include "framework/study/store/store_format.hpp"
#include "tests/support/workshop.hpp"

namespace sonde::testing {
namespace {

class QuickSimulator : public Workshop {
 public:
  /// The simulator runs `before_call` with the call's number in $n, and hangs in its sixth call until it is killed.
  void start_and_kill(const std::string& before_call = "true") const {
    script("sim", "n=0; while read -r x; do n=$((n + 1)); log; " + before_call +
                      "; if [ $n = 6 ] && [ -e hang ]; then sleep 100; fi; echo $x; done");
    write("p.yaml",
          "{dimension: 1, lower: 0, upper: 1, command: ./sim, persistent: true, algorithm: uniform, budget: 9}");
    write("hang", "");
    Child child(path(), {"solve", "p.yaml", "--out", "r"});
    BOOST_TEST_REQUIRE(eventually([this] { return calls().size() == 6; }));
    child.signal(SIGKILL);
    BOOST_TEST_REQUIRE(child.wait().status == -SIGKILL);
    BOOST_TEST_REQUIRE(eventually([this] { return is_tidy(); }));
    remove(path() / "hang");
  }

  std::size_t calls_to_finish(const std::string& directory) const {
    const std::size_t before = calls().size();
    output_of({"solve", "p.yaml", "--out", directory});
    BOOST_TEST(!exists(path() / directory / "results.sqlite-answers"));
    return calls().size() - before;
  }

  std::int64_t answers_in_table() const {
    return Database(path() / store_file("r"), false).integer("SELECT count(*) FROM journal");
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(answer_log_test, QuickSimulator)

BOOST_AUTO_TEST_CASE(a_log_that_is_cut_or_damaged_anywhere_gives_its_rows_up_to_there) {
  const std::filesystem::path store = path() / "s";
  AnswerLog log(store);
  log.append({"k1", "p", "identity", "", {1.5, -0.25}, {not_a_number}, "exit status 3", "", false});
  const std::size_t first_size = file_size(path() / "s-answers");
  log.append({"k2", "p", "identity", "timeout 9", {}, {7}, "", std::string("7\0\n", 3), true});
  const std::vector<JournalRow> rows = AnswerLog::rows_beside(store);
  BOOST_TEST_REQUIRE(rows.size() == 2U);
  BOOST_TEST((rows[0].x == Vector{1.5, -0.25} && std::isnan(rows[0].outputs.at(0)) && !rows[0].charged));
  BOOST_TEST((rows[0].key == "k1" && rows[0].cause == "exit status 3" && rows[0].identity == "identity"));
  BOOST_TEST((rows[1].limits == "timeout 9" && rows[1].text == std::string("7\0\n", 3) && rows[1].charged));

  const std::string whole = read_file(path() / "s-answers");
  for (std::size_t place = 0; place < whole.size(); ++place) {
    std::string changed = whole;
    changed[place] = static_cast<char>(~changed[place]);
    const std::string cut = whole.substr(0, place);
    for (const std::string& damaged : {cut, cut + std::string(500, '\0'), changed}) {
      write("s-answers", damaged);
      BOOST_TEST(AnswerLog::rows_beside(store).size() == (place < first_size ? 0U : 1U), place);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_answers_of_a_killed_run_serve_a_merge_and_the_next_run) {
  start_and_kill();
  output_of({"merge", "r", "--out", "merged"});
  BOOST_TEST(calls_to_finish("merged") == 4U);
  BOOST_TEST(calls_to_finish("r") == 4U);
  BOOST_TEST(answers_in_table() == 9);
}

BOOST_AUTO_TEST_CASE(a_costly_answer_is_committed_with_all_earlier_ones_before_the_next_call) {
  start_and_kill("if [ $n = 5 ]; then sleep 0.06; fi");
  BOOST_TEST(answers_in_table() == 5);
}

BOOST_AUTO_TEST_CASE(deleting_the_store_discards_its_log) {
  start_and_kill();
  for (const char* file : {"results.sqlite", "results.sqlite-wal", "results.sqlite-shm"}) remove(path() / "r" / file);
  BOOST_TEST(calls_to_finish("r") == 9U);
}

BOOST_AUTO_TEST_CASE(a_logged_row_replaces_a_failure_but_no_answer) {
  Database database(path() / "s", true);
  create_tables(database);
  const auto stored_after = [&](const std::string& cause, const std::string& text) {
    insert_into_journal(database, std::array{JournalRow{.key = "k", .cause = cause, .text = text}});
    return database.integer("SELECT text FROM journal");
  };
  BOOST_TEST(stored_after("failed", "1") == 1);
  BOOST_TEST(stored_after("", "2") == 2);
  BOOST_TEST(stored_after("failed", "3") == 2);
  BOOST_TEST(stored_after("", "4") == 2);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
