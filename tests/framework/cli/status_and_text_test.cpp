#include "tests/support/checks.hpp"
#include "tests/support/workshop.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(status_and_text_test, Workshop)

BOOST_AUTO_TEST_CASE(solve_fails_when_no_point_has_a_value) {
  script("sim", "exit 3");
  for (const char* problem :
       {"command: ./sim, failed_start: continue", "objective: sqrt(-1 - x1^2)", "objective: inf"}) {
    const Ended ended = solve(std::string("{dimension: 1, budget: 5, ") + problem + '}');
    BOOST_TEST(ended.status == 1);
    BOOST_TEST(contains(ended.err, "no point has a value"));
  }
  BOOST_TEST(solve("{dimension: 1, budget: 5, objective: x1, constraints: x1^2 < 0}").status == 0);
  BOOST_TEST(solve("{dimension: 1, budget: 5, objective: sqrt(-1), constraints: x1^2 < 0}").status == 1);
}

BOOST_AUTO_TEST_CASE(input_past_a_limit_is_refused_before_it_takes_memory) {
  const std::string many = "{suite: bbob, dimensions: 2, instances: 1-100000}";
  write("entries.yaml", "{problems: [" + many + ", " + many + ", " + many + "], algorithms: mads, budget: 9}");
  write("seeds.yaml", "{problems: [" + many + "], algorithms: mads, budget: 9, seeds: 1-3}");
  write("sweep.yaml", "{problems: [" + many + "], algorithms: [mads: {tau: {sweep: [2, 3, 4]}}], budget: 9}");
  write("noise.yaml",
        "{problems: [{suite: bbob, dimensions: 2, instances: 1-90000, noise: {type: additive, variance: [1, 2]}}], "
        "algorithms: mads, budget: 9}");
  resize_file(write("large.csv", ""), std::size_t{1100} << 20U);
  for (const auto& [command, cause] : std::map<Words, std::string>{
           {{"check", "entries.yaml"}, "at most 5000000 runs"},
           {{"run", "seeds.yaml"}, "at most 5000000 runs"},
           {{"check", "sweep.yaml"}, "at most 5000000 runs"},
           {{"check", "noise.yaml"}, "at most 50000000 variables"},
           {{"solve", "seeds.yaml"}, "expected one problem"},
           {{"check", "large.csv"}, "larger than 64 MiB"},
           {{"analyze", "large.csv", "--output", "y", "--method", "src"}, "larger than 1024 MiB"}}) {
    const Ended ended = sonde(command, {.memory_limit = std::size_t{1} << 30U});
    BOOST_TEST(ended.status == 2);
    BOOST_TEST(contains(ended.err, cause));
  }
}

BOOST_AUTO_TEST_CASE(a_workbook_is_told_from_a_table) {
  for (const char* start : {"PK\x03\x04", "\xD0\xCF\x11\xE0\xA1\xB1", "<?xml version='1.0'?>"}) {
    write("book.csv", start + std::string(start[0] == '<' ? "" : std::string(20, '\0')));
    BOOST_TEST(contains(refusal_of({"analyze", "book.csv", "--output", "y", "--method", "src"}), "CSV (UTF-8)"));
  }
}

BOOST_AUTO_TEST_CASE(a_tab_is_refused_as_indentation_but_not_inside_a_value) {
  BOOST_TEST(field_of(solve("dimension: 1\nbudget: 1\ncommand: |\n  if true; then\n  \techo 4\n  fi #\n").out,
                      "objective") == "4");
  BOOST_TEST(field_of(solve("dimension: 2\nbudget: 1\nstart: [1,\n \t2]\nobjective: 'x1 +\n \tx2'\n").out,
                      "objective") == "3");
  for (const char* before : {"objective: x1", "objective: 'x1'", "objective: |\n  x1\n\n#"})
    BOOST_TEST(contains(solve(before + std::string("\nstop:\n\ttarget: 1\ndimension: 1\n")).err, "found a tab"));
}

BOOST_AUTO_TEST_CASE(escapes_and_old_file_names_come_out_as_utf8) {
  write("s.yaml", R"({problems: bbob/f1/i1/n2, algorithms: {"a\_b\Nc\0": mads}, budget: 3})");
  output_of({"run", "s.yaml", "--out", "r"});
  BOOST_TEST(exported("r", "runs").at(0).at("algorithm") == "a\u00A0b c ");
  write("mod\xE8le.csv", "x,y\n1,2\n2,5\n4,6\n");
  BOOST_TEST(contains(output_of({"analyze", "mod\xE8le.csv", "--output", "y", "--method", "pearson"}), ",modèle,"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
