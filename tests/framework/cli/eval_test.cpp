#include "tests/support/program.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(eval_test, Shell)

BOOST_AUTO_TEST_CASE(an_id_gives_the_suites_values) {
  BOOST_TEST(near(std::stod(output_of({"eval", "bbob/f1/i1/n2"}, "0 0\n")), 80.88209408, 1e-11));
  BOOST_TEST(output_of({"eval", "literature/rosenbrock/n2"}, "1 1\n0 0\n") == "0\n1\n");
}

BOOST_AUTO_TEST_CASE(a_file_gives_the_objective_then_the_constraints_without_clipping) {
  write("p.yaml", "{dimension: 2, lower: 0, upper: 1, objective: x1 * x2, constraints: [x1 - 1, sqrt(-x2)]}");
  const std::string utf16(
      "\xFF\xFE"
      "3\0 \0"
      "4\0\r\0\n\0",
      12);
  for (const std::string& input :
       Words{"3 4", "3, 4\r\n", "\xEF\xBB\xBF# x1 x2\n\n+3\t4e0 \n", "3;4\n", "\"3\",\"4\",,\n,,,\n", utf16}) {
    BOOST_TEST(output_of({"eval", "p.yaml"}, input) == "12 2 nan\n");
  }
}

BOOST_AUTO_TEST_CASE(a_bad_point_or_problem_is_refused) {
  BOOST_TEST(contains(refusal_of({"eval", "bbob/f1/i1/n2"}, "0 0\n\n1 2 3\n"),
                      "standard input:3: expected 2 numbers, but found 3"));
  BOOST_TEST(contains(refusal_of({"eval", "bbob/f1/i1/n3"}, "1,5 2,5\n"), "decimal points"));
  BOOST_TEST(contains(refusal_of({"eval", "bbob/f1/i1/n2"}, "#DIV/0!,2\n"), "'#DIV/0!'"));
  BOOST_TEST(contains(refusal_of({"eval", "bbob/f25/i1/n2"}), "from 1 to 24"));
  BOOST_TEST(contains(refusal_of({"eval", "none.yaml"}), "cannot read it"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
