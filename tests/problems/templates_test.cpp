#include <set>

#include "framework/core/base/words.hpp"
#include "tests/support/workshop.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(templates_test, Workshop)

static std::string part_with(const std::string& more) {
  return "{variables: [{name: w, lower: -1, upper: 20, start: 1.5}, {name: n, type: integer, lower: 1, upper: 99, "
         "start: 7}, "
         "{name: a, values: [\"it's $(touch x) *\", oak]}], budget: 1, " +
         more + "}";
}

BOOST_AUTO_TEST_CASE(a_deck_has_its_formats_and_keeps_all_other_bytes) {
  write(
      "t",
      "\xE9 {{w}}|{{ w:8.3f }}|{{w:%-7.1e}}|{{w:F6.0}}|{{w:ES10.2}}\r\n{{n:03d}}|{{n:I4}}|{{{n}}}|{{1, 2}}|{{a:A18}}|");
  write("deck.in", "the user's own");
  BOOST_TEST(solve(part_with("templates: {deck.in: t}, command: cat")).status == 2);
  write("t", replaced(read_file(path() / "t"), "%-7.1e", "%-9.1e"));
  BOOST_TEST(
      solve(part_with("templates: {deck.in: t}, command: 'cp deck.in \"$SONDE_DIRECTORY/seen\"; echo 1'")).status == 0);
  BOOST_TEST(read_file(path() / "seen") ==
             "\xE9 1.5|   1.500|1.5e+00  |    2.|  1.50E+00\r\n007|   7|{7}|{{1, 2}}|it's $(touch x) * |");
  BOOST_TEST(read_file(path() / "deck.in") == "the user's own");
}

BOOST_AUTO_TEST_CASE(a_value_in_a_command_stays_one_word_in_any_quotes) {
  permissions(write("sim", "#!/bin/sh\nprintf '[%s]' \"$@\" > seen; echo 1\n"), std::filesystem::perms::owner_all);
  BOOST_TEST(solve(part_with(R"(command: "./sim {{a}} \"<{{a}}>\" '{{a}}' --w={{w:.2f}} {{n}}")")).status == 0);
  BOOST_TEST(read_file(path() / "seen") == "[it's $(touch x) *][<it's $(touch x) *>][it's $(touch x) *][--w=1.50][7]");
  BOOST_TEST(!exists(path() / "x"));
}

BOOST_AUTO_TEST_CASE(a_command_that_fills_in_its_own_deck_is_left_alone) {
  write("t", "{{x1}}");
  const Ended ended = solve(R"({dimension: 1, start: 3, budget: 1, command: 'sed "s/{{x1}}/$(cat "$1")/" t; :'})");
  BOOST_TEST(field_of(ended.out, "objective") == "3");
}

BOOST_AUTO_TEST_CASE(parallel_calls_have_their_own_decks_and_the_answer_is_the_point_that_was_written) {
  write("t", "{{x1:6.2f}} {{x2:6.2f}}\n");
  script("sim", R"sh(sleep 0.002; log $(cat in/deck); awk '{ print ($1 - 1.234)^2 + ($2 + 0.567)^2 }' in/deck)sh");
  const std::string problem =
      "{dimension: 2, lower: -5, upper: 5, command: ./sim, templates: {in/deck: t}, parallel: 4, budget: 80}";
  BOOST_TEST(contains(solve(problem).out, "x1: 1.23\n  x2: -0.57\n"));
  const Words paid = calls();
  BOOST_TEST(std::set(paid.begin(), paid.end()).size() == paid.size());
  solve(problem);
  BOOST_TEST(calls().size() == paid.size());
  write("t", "{{x2:6.2f}} {{x1:6.2f}}\n");
  BOOST_TEST(contains(solve(problem).out, "x1: -0.57\n  x2: 1.23\n"));
}

BOOST_AUTO_TEST_CASE(fixed_decimals_do_not_slow_the_methods_for_constraints) {
  write("t", "{{x1:.4f}} {{x2:.4f}}\n");
  script("sim", R"sh(awk '{ printf "%.12g %.12g\n", $1 + $2, $1^2 + $2^2 - 8 }' deck)sh");
  for (const std::string algorithm : {"sqp", "constrained_descent", "auto"}) {
    const Ended ended = solve(
        "{dimension: 2, lower: -5, upper: 5, start: [1, 0], command: ./sim, templates: {deck: t}, "
        "outputs: [objective, constraint], budget: 50, algorithm: " +
        algorithm + "}");
    BOOST_TEST(near(std::stod(field_of(ended.out, "objective")), -4, 2e-3));
  }
}

BOOST_AUTO_TEST_CASE(no_deck_is_paid_for_twice_and_one_that_is_never_read_is_noticed) {
  write("t", "{{x1:ES10.3}}\n");
  script("sim", "log $(cat deck); awk '{ print ($1 - 1.2345)^2 }' deck");
  const std::string problem =
      "{dimension: 1, lower: -5, upper: 5, templates: {deck: t}, budget: 40, parallel: 2, command: ";
  solve(problem + "./sim}");
  const Words paid = calls();
  BOOST_TEST(std::set(paid.begin(), paid.end()).size() == paid.size());
  write("deck", "3\n");
  BOOST_TEST(contains(solve(problem + "'cat \"$SONDE_DIRECTORY\"/deck'}").err, "write deck alone"));
  script("sim", "cd \"$SONDE_DIRECTORY\"; cat deck");
  BOOST_TEST(contains(solve(problem + "./sim}").err, "every call gave the answer '3'"));
}

BOOST_AUTO_TEST_CASE(mistakes_are_refused_at_load_with_their_line) {
  for (const auto& [text, cause] : std::map<std::string, std::string>{{"{{widht}}", "t:2: unknown placeholder 'widht'"},
                                                                      {"{{w}", "t:2: the placeholder 'w' lacks"},
                                                                      {"{{w:5d}}", "need not be a whole number"},
                                                                      {"{{w:wide}}", "t:2: the format of w"},
                                                                      {"{{w}} {{a:8.2f}}", "one for words"},
                                                                      {"{{w:4.2f}}", "does not fit into its 4 columns"},
                                                                      {"", "w has no placeholder"}}) {
    write("t", "{{n}} {{a}}\n" + text);
    const Ended ended = solve(part_with("templates: {deck: t}, command: cat deck"));
    BOOST_TEST(ended.status == 2);
    BOOST_TEST(contains(ended.err, cause));
  }
  write("t", "{{w}} {{n}} {{a}}");
  for (const auto& [keys, cause] :
       std::map<std::string, std::string>{{"templates: {../deck: t}, command: cat", "within the call's folder"},
                                          {"templates: {deck: t}, command: cat, block: 2", "neither 'block'"},
                                          {"templates: [t], command: cat", "a map such as"},
                                          {"command: 'echo {{v}}'", "unknown placeholder 'v'"}})
    BOOST_TEST(contains(solve(part_with(keys)).err, cause));
}

BOOST_AUTO_TEST_CASE(a_launcher_starts_the_command_and_is_no_part_of_an_answers_identity) {
  script("sim", R"(log "$PLACE"; case $1 in "$SONDE_DIRECTORY"/*) echo $x;; *) echo 9;; esac)");
  const std::string problem = "{dimension: 1, start: 2, command: ./sim, budget: 1";
  BOOST_TEST(field_of(solve(problem + ", launcher: env PLACE=there}").out, "objective") == "2");
  BOOST_TEST(field_of(solve(problem + "}").out, "objective") == "2");
  BOOST_TEST((calls() == Words{"there"}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
