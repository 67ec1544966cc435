#include <csignal>
#include <thread>

#include "tests/support/checks.hpp"
#include "tests/support/workshop.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(identity_test, Workshop)

static std::string on_a_line(const std::string& command, const std::string& more = "budget: 1") {
  return "dimension: 1\nlower: -5\nupper: 5\nalgorithm: uniform\ncommand: |\n  " + command + '\n' + more;
}

BOOST_AUTO_TEST_CASE(an_edit_brings_fresh_calls_and_undoing_it_brings_the_old_answers_back) {
  create_directory(path() / "bin");
  write("env.sh", R"(export PATH="$PWD/bin:$PATH" HOME="$PWD")");
  script("outer", "exec bin/sim");
  for (const std::string command : {". ./env.sh && sh bin/sim", ". ./env.sh; timeout 60 sim", ". ./env.sh; ~/bin/sim",
                                    "cd bin && ./sim", "sh -c bin/sim", "./outer"}) {
    BOOST_TEST_INFO_SCOPE(command);
    const std::size_t before = calls().size();
    for (const std::string value : {"1", "2", "1"}) {
      script("bin/sim", "log called; echo " + value);
      BOOST_TEST(field_of(solve(on_a_line(command)).out, "objective") == value);
    }
    BOOST_TEST(calls().size() == before + 2);
  }
}

BOOST_AUTO_TEST_CASE(where_it_cannot_tell_what_runs_it_claims_nothing_and_pays_nothing_twice) {
  script("sim", "log called; echo 1");
  write("name", "./sim");
  solve(on_a_line("$(cat name)"));
  const Ended again = solve(on_a_line("$(cat name)"));
  BOOST_TEST(contains(again.err, "p.yaml:5: sonde cannot tell what the command runs"));
  BOOST_TEST(contains(again.err, "under 'files'"));
  BOOST_TEST(again.err.find("unchanged") == std::string::npos);
  BOOST_TEST(calls().size() == 1U);
}

BOOST_AUTO_TEST_CASE(nothing_is_paid_twice_for_files_that_are_listed_again_or_made_by_the_calls) {
  script("sim", "log called; echo 1");
  solve(on_a_line("./sim"));
  solve(on_a_line("./sim", "budget: 1\nfiles: [sim]"));
  BOOST_TEST(calls().size() == 1U);
  write("template", "./sim @X@\n");
  script("copies", "mkdir -p work; cp sim work/; cd work; ./sim $1");
  script("generates", R"(sed "s|@X@|$1|" template > job.sh; sh job.sh)");
  for (const char* command : {"./copies", "./generates"}) {
    solve(on_a_line(command));
    BOOST_TEST(contains(solve(on_a_line(command)).err, "1 answer to reuse"), command);
  }
  for (int repeat = 0; repeat < 2; ++repeat) solve(on_a_line("./sim", "budget: 1\nfiles: [.]\nunwatched: [calls]"));
  BOOST_TEST(contains(solve(on_a_line("./sim", "budget: 1\nfiles: [.]\nunwatched: [calls]")).err, "1 answer to reuse"));
}

BOOST_AUTO_TEST_CASE(an_edit_during_a_run_ends_it_and_no_answer_is_filed_under_the_wrong_program) {
  for (const bool is_undone_within_the_call : {false, true}) {
    const std::string original =
        "log $x; while [ $x != 0 ] && [ -e hold ]; do sleep 0.01; done; echo 1 # " + std::to_string(calls().size());
    script("sim", original);
    write("hold", "");
    write("p.yaml", on_a_line("./sim", "budget: 4"));
    const std::size_t before = calls().size();
    Child child(path(), {"solve", "p.yaml", "--out", "r"});
    BOOST_TEST_REQUIRE(eventually([&] { return calls().size() == before + 2; }));
    script("sim", "echo -7");
    if (is_undone_within_the_call) {
      BOOST_TEST(eventually([&] { return child.errors().find("has changed") != std::string::npos; }));
      script("sim", original);
    }
    remove(path() / "hold");
    const Ended ended = child.wait();
    BOOST_TEST(ended.status == 1);
    BOOST_TEST(contains(ended.err, "sim has changed during the run"));
    script("sim", original);
    BOOST_TEST(field_of(output_of({"solve", "p.yaml", "--out", "r"}), "objective") == "1");
    BOOST_TEST(calls().size() == before + 5);
  }
}

BOOST_AUTO_TEST_CASE(a_program_that_the_command_builds_has_its_answers_filed_under_what_was_built) {
  script("sim", "echo 0");
  script("newer", "log $x; echo 2");
  script("build", "awk 'BEGIN { system(\"cmp -s newer sim || cp newer sim\") }'");
  const std::string problem = on_a_line("chmod +x sim && ./build && ./sim", "budget: 4");
  const Ended first = solve(problem);
  BOOST_TEST(first.status == 0);
  BOOST_TEST(contains(first.err, "sim changed by evaluation 1"));
  BOOST_TEST(field_of(solve(problem).out, "objective") == "2");
  BOOST_TEST(calls().size() == 5U);  // only the call during which it changed is made again
}

BOOST_AUTO_TEST_CASE(a_file_that_the_calls_write_can_be_left_unwatched) {
  script("generate", R"(awk 'BEGIN { print "echo", '$x' > "job.sh" }'; log $x)");
  const std::string problem = on_a_line("./generate \"$1\" && sh job.sh", "budget: 5\nunwatched: job.sh");
  BOOST_TEST(solve(problem).out == solve(problem).out);
  BOOST_TEST(calls().size() == 5U);
}

BOOST_AUTO_TEST_CASE(a_call_that_dies_of_the_signal_that_ends_sonde_is_made_again) {
  struct Cancellation {
    int signal;
    int milliseconds_until_sondes;
    std::string handler;
  };
  for (const auto& [signal, delay, handler] : std::vector<Cancellation>{{SIGTERM, 50, ""},
                                                                        {SIGKILL, 50, ""},
                                                                        {SIGHUP, 50, ""},
                                                                        {SIGINT, 1500, ""},
                                                                        {SIGTERM, 0, "trap 'exit 1' TERM; "}}) {
    BOOST_TEST_INFO_SCOPE("signal " << signal << " after " << delay << " ms " << handler);
    forget_runs();
    write("hold", "");
    script("sim", handler + "log $$; while [ $x != 0 ] && [ -e hold ]; do sleep 0.01; done; echo $x");
    write("p.yaml", on_a_line("exec ./sim", "budget: 4"));
    Child child(path(), {"solve", "p.yaml", "--out", "r"});
    BOOST_TEST_REQUIRE(eventually([this] { return calls().size() == 2; }));
    kill(-std::stoi(calls().back()), signal);
    if (!handler.empty()) BOOST_TEST_REQUIRE(eventually([this] { return calls().size() == 3; }));
    std::this_thread::sleep_for(std::chrono::milliseconds(delay));
    child.signal(signal);
    child.wait();
    remove(path() / "hold");
    output_of({"solve", "p.yaml", "--out", "r"});
    BOOST_TEST(exported("r", "history").size() == 4U);
    for (CsvRow row : exported("r", "history")) BOOST_TEST(row["cause"] == "");
  }
}

BOOST_AUTO_TEST_CASE(a_run_goes_on_when_its_temporary_files_vanish) {
  for (const std::string cleaner : {"rm -r \"${SONDE_CALL%/*}\"", "rm \"$1\""}) {
    for (const std::string option : {"", "\nanswer: file", "\nprivate_directory: true"}) {
      BOOST_TEST_INFO_SCOPE(cleaner << option);
      remove(path() / "calls");
      script("sim", "log $x; [ $(wc -l < \"$SONDE_DIRECTORY/calls\") = 3 ] && " + cleaner +
                        R"(; cat "$1" && cat "$1" > "$1.output")");
      BOOST_TEST(
          field_of(solve(on_a_line("./sim", "budget: 6" + option + "\nversion: " + std::to_string(option.size()))).out,
                   "stop") == "budget");
      for (CsvRow row : exported("r", "history")) BOOST_TEST(row["value"] == row["x"]);
      BOOST_TEST(calls().size() == 7U);
    }
  }
}

BOOST_AUTO_TEST_CASE(under_noise_a_point_is_feasible_only_if_its_confirmations_are) {
  for (const std::string late : {"nan 1", "1 0.001", "inf 1"}) {
    remove(path() / "calls");
    script("sim", "log $x; [ $(wc -l < calls) -le 16 ] && echo 1 -100 || echo " + late);
    const Ended ended = solve(on_a_line("./sim", "budget: 20\nnoisy: true\noutputs: [objective, constraint]"));
    BOOST_TEST(field_of(ended.out, "feasible") == "false");
    BOOST_TEST(contains(ended.err, "infeasible in 4 of 5 confirmations"));
  }
}

BOOST_AUTO_TEST_CASE(an_average_is_infeasible_if_one_repeat_is_though_it_has_no_objective) {
  script("sim", "log $x; [ $(($(wc -l < calls) % 2)) = 1 ] && echo 1 -1 || echo nan 1");
  write("p.yaml", on_a_line("./sim", "budget: 3\nnoisy: true\noutputs: [objective, constraint]"));
  BOOST_TEST(field_of(output_of({"solve", "p.yaml", "--algorithm", "average: {repeats: 2, steps: [mads]}"}),
                      "feasible") == "false");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
