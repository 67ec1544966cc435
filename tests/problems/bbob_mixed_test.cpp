#include <iterator>
#include <sstream>

#include "tests/support/files.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(bbob_mixed_test, Lab)

static double value_of(const Problem& problem, const Vector& x) {
  Vector outputs(1);
  problem.open(Random(1))(x, outputs);
  return outputs[0];
}

BOOST_AUTO_TEST_CASE(mixint_has_the_values_and_the_start_of_coco) {
  const std::vector<CsvRow> rows = parse_csv(read_file(source_path("tests/data/bbob-mixint-values.csv")));
  BOOST_TEST(rows.size() == 52U);
  for (const CsvRow& row : rows) {
    BOOST_TEST_INFO_SCOPE(row.at("problem"));
    std::istringstream words(row.at("x"));
    const Vector x{std::istream_iterator<double>(words), {}};
    const double expected = std::stod(row.at("value"));
    BOOST_TEST(near(value_of(listed(row.at("problem")), x), expected, 1e-9 * std::max(1.0, std::abs(expected))));
  }
  BOOST_TEST(listed("bbob-mixint/f1/i1/n5").start == (Vector{1, 2, 4, 8, 0}));
  BOOST_TEST(contains(input_error_of([] { listed("bbob-mixint/f1/i1/n7"); }), "multiple of 5"));
}

BOOST_AUTO_TEST_CASE(exactly_one_choice_of_words_reaches_the_optimum) {
  Problem problem = listed("bbob-words/f1/i1/n5");
  std::size_t reached = 0;
  for (std::size_t words = 0; words < 15; ++words) {
    problem.start[0] = real(words % 3);
    problem.start[1] = real(words % 5);
    const double gap = run("trust_region", problem, 200).best() - problem.optimum.value_or(not_a_number);
    BOOST_TEST(gap > -1e-9);
    reached += gap < 1e-6 ? 1 : 0;
  }
  BOOST_TEST(reached == 1U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
