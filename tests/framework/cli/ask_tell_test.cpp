#include <fmt/core.h>

#include <csignal>
#include <deque>
#include <set>
#include <thread>

#include <sonde/base/random.hpp>

#include "tests/support/workshop.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(ask_tell_test, Workshop)

constexpr const char* variables_of_lab =
    "name: p, variables: [{name: t, lower: -5, upper: 5}, {name: u, lower: -5, upper: 5}, "
    "{name: c, values: [Pd, Pt]}], outputs: {loss: objective, cost: constraint}";

/// Each operation is exact or rounds alike in awk and in C++.
constexpr const char* prints_as_lab =
    R"sh(awk '$1 > 3 { exit 1 } { printf "%.17g %.17g\n", ($1 - 1) * ($1 - 1) + $2 * $2 + ($3 == "Pd"), $1 + $2 - 0.5 }' "$1")sh";

static std::string answer_of_lab(const CsvRow& row) {
  const double t = std::stod(row.at("t"));
  const double u = std::stod(row.at("u"));
  if (t > 3) return row.at("id") + ",failed,\n";
  return fmt::format("{},{:.17g},{:.17g}\n", row.at("id"), (t - 1) * (t - 1) + u * u + (row.at("c") == "Pd" ? 1 : 0),
                     t + u - 0.5);
}

/// Answers in a random order, and leaves some points for later. Returns the most points that were asked at once.
static std::size_t answer_all(const Workshop& lab, const std::string& file) {
  Random random(1);
  std::size_t most = 0;
  for (std::vector<CsvRow> asked; !(asked = parse_csv(lab.output_of({"ask", file, "--out", "lab"}))).empty();) {
    most = std::max(most, asked.size());
    std::string table = "id,loss,cost\n";
    for (const std::size_t k : random.permutation(asked.size()))
      table += random.below(8) == 0 ? asked[k].at("id") + ",,\n" : answer_of_lab(asked[k]);
    lab.output_of({"tell", file, "-", "--out", "lab"}, table);
  }
  return most;
}

BOOST_AUTO_TEST_CASE(runs_and_analyses_by_hand_have_the_histories_of_those_with_the_simulator) {
  script("sim", prints_as_lab);
  for (const std::string more : {"parallel: 4", "noisy: true, constraints: [u <= 4]"}) {
    const auto study = [&](const std::string& command) {
      return fmt::format(
          "{{problems: [{{{}, {}{}}}], budget: 30, seeds: 1-2, algorithms: [auto, mads, cma_es, genetic], "
          "analyses: [sobol: {{samples: 16}}, morris]}}",
          variables_of_lab, more, command);
    };
    write("sim.yaml", study(", command: ./sim, failed_start: continue"));
    write("lab.yaml", study(""));
    sonde({"run", "sim.yaml", "--out", "simulated"});
    BOOST_TEST(answer_all(*this, "lab.yaml") >= 60U);
    std::vector<CsvRow> simulated = exported("simulated", "history");
    std::vector<CsvRow> told = exported("lab", "history");
    BOOST_TEST(std::ranges::count(told, "failed", [](const CsvRow& row) { return row.at("status"); }) > 0);
    for (auto* rows : {&simulated, &told}) {
      for (CsvRow& row : *rows) row.erase("cause");
    }
    BOOST_TEST((told == simulated));
    BOOST_TEST((exported("lab", "indices") == exported("simulated", "indices")));
  }
}

BOOST_AUTO_TEST_CASE(a_problem_with_a_command_shares_its_journal_and_is_never_called) {
  script("sim", "log; exit 1");
  write("p.yaml", "{" + std::string(variables_of_lab) + ", command: ./sim, budget: 20, parallel: 4}");
  answer_all(*this, "p.yaml");
  BOOST_TEST(output_of({"ask", "p.yaml", "--out", "lab"}) == "id,t,u,c\n");
  BOOST_TEST(field_of(output_of({"solve", "p.yaml", "--out", "lab"}), "evaluations") == "20");
  BOOST_TEST(calls().empty());
}

BOOST_AUTO_TEST_CASE(a_bad_table_is_refused_whole_and_nothing_is_lost) {
  write("p.yaml", "{" + std::string(variables_of_lab) + ", starts: [{t: 1.2345}, {t: 2}], budget: 3}");
  const std::vector<CsvRow> asked = parse_csv(output_of({"ask", "p.yaml"}));
  BOOST_TEST_REQUIRE(asked.size() == 3U);
  const std::string first = asked[0].at("id");
  const std::string second = asked[1].at("id");
  const std::string good = "id;t;Loss [g];cost\n" + asked[2].at("id") + ";2;7,5;-1\n";
  output_of({"tell", "p.yaml", "-"}, "id,loss,cost\n" + first + ",1.5,0");
  for (const auto& [row, cause] : std::map<std::string, std::string>{
           {"BCDFGHJ;;1;1", ":3: unknown id 'BCDFGHJ'"},
           {first + ";;1,6;0", "has been answered with '1.5 0', and this row says '1.6 0'"},
           {first + ";;failed;", "this row says a failure"},
           {asked[2].at("id") + ";;8;-1", "has been answered with"},
           {second + ";2;1;1", "was asked at t = 1.2345, but this row has 2"},
           {second + ";1;1;1", "was asked at t = 1.2345, but this row has 1"},
           {second + ";;85%;1", "expected a plain number"},
           {second + ";;1;", "the column 'cost' is empty"},
           {second + ";;about 1;1", "expected a plain number, 'failed' or an empty cell"}})
    BOOST_TEST(contains(refusal_of({"tell", "p.yaml", "-"}, good + row), cause));
  output_of({"tell", "p.yaml", "-"}, "id,loss,cost,status\n" + second + ",0,0,running");
  BOOST_TEST(parse_csv(output_of({"ask", "p.yaml"})).size() == 2U);
  BOOST_TEST(
      contains(sonde({"ask", "p.yaml"}).err, "the journal has the better value 1.5, which this run has not used"));
  BOOST_TEST(contains(sonde({"solve", "p.yaml"}).err, "'sonde ask' prints the points"));

  output_of({"tell", "p.yaml", "-"}, good + first + ";0;1,50;0\n" + second + ";1,23;0,25;-2");
  BOOST_TEST(contains(output_of({"solve", "p.yaml"}), "objective: 0.25\nx:\n  t: 1.2345\n"));
}

BOOST_AUTO_TEST_CASE(many_jobs_may_tell_at_once_and_questions_outlive_a_merge) {
  write("p.yaml", "{" + std::string(variables_of_lab) + ", algorithm: [latin_hypercube: {points: 8}], budget: 9}");
  output_of({"tell", "p.yaml", "-", "--out", "first"},
            "id,loss,cost\n" + answer_of_lab(parse_csv(output_of({"ask", "p.yaml", "--out", "first"})).at(0)));
  const std::vector<CsvRow> asked = parse_csv(output_of({"ask", "p.yaml", "--out", "first"}));
  BOOST_TEST(asked.size() == 8U);
  output_of({"merge", "first", "--out", "lab"});
  std::deque<Child> jobs;
  for (const CsvRow& row : asked)
    jobs.emplace_back(path(), Words{"tell", "p.yaml", "-", "--out", "lab"},
                      Conditions{.input = "id,loss,cost\n" + answer_of_lab(row)});
  for (Child& job : jobs) BOOST_TEST(job.wait().status == 0);
  BOOST_TEST(output_of({"ask", "p.yaml", "--out", "lab"}) == "id,t,u,c\n");
}

BOOST_AUTO_TEST_CASE(twenty_kills_of_ask_and_tell_lose_no_answer_that_was_taken) {
  write("p.yaml", "{" + std::string(variables_of_lab) + ", algorithm: genetic, budget: 600}");
  Random random(2);
  std::set<std::string> taken;
  for (std::size_t kills = 0; kills < 20;) {
    const std::vector<CsvRow> asked = parse_csv(output_of({"ask", "p.yaml", "--out", "lab"}));
    BOOST_TEST_REQUIRE(!asked.empty());
    BOOST_TEST(std::ranges::none_of(asked, [&](const CsvRow& row) { return taken.contains(row.at("id")); }));
    const bool tells = random.below(3) > 0;
    Child child(path(), tells ? Words{"tell", "p.yaml", "-", "--out", "lab"} : Words{"ask", "p.yaml", "--out", "lab"},
                {.input = "id,loss,cost\n" + answer_of_lab(asked[0])});
    std::this_thread::sleep_for(std::chrono::microseconds(random.below(40'000)));
    child.signal(SIGKILL);
    const Ended ended = child.wait();
    if (ended.status == -SIGKILL) ++kills;
    if (ended.err.starts_with("took 1")) taken.insert(asked[0].at("id"));
  }
  answer_all(*this, "p.yaml");
  BOOST_TEST(exported("lab", "history").size() == 600U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
