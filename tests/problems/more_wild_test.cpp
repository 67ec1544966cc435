#include <set>

#include "tests/support/files.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(more_wild_test, Lab)

static double value_in_variant(const std::string& variant, const std::string& problem, const Vector& x) {
  Vector value(1);
  listed(fmt::format("more-wild{}/f{}", variant == "smooth" ? "" : "-" + variant, problem)).open(Random(1))(x, value);
  return value[0];
}

BOOST_AUTO_TEST_CASE(every_value_is_that_of_bendfo) {
  const std::vector<CsvRow> rows = parse_csv(read_file(source_path("tests/data/more-wild-values.csv")));
  BOOST_TEST(rows.size() == 53U * 3 * 3);
  for (CsvRow row : rows) {
    Vector x = listed("more-wild/f" + row["problem"]).start;
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double j = real(i + 1);
      if (row["point"] == "shift") x[i] = (1 + j / 32) * x[i] + j / 64;
      if (row["point"] == "flip") x[i] = (i % 4 == 0 ? -1 : 1) * (3 * x[i] / 4 + j / 256);
    }
    const double expected = std::stod(row["value"]);
    BOOST_TEST_INFO(row["variant"] << ' ' << row["problem"] << " at " << row["point"]);
    BOOST_TEST(near(value_in_variant(row["variant"], row["problem"], x), expected,
                    (row["variant"] == "wild3" ? 1e-10 : 1e-12) * expected));
  }
}

BOOST_AUTO_TEST_CASE(edge_cases_are_those_of_bendfo) {
  BOOST_TEST(near(value_in_variant("smooth", "9", {0, 0, 0}), 100));
  BOOST_TEST(near(value_in_variant("smooth", "9", {0, -1, 1}), 226));
  BOOST_TEST(near(value_in_variant("smooth", "9", {-1, -1, 1}), 2774.40728752538, 1e-9));
  BOOST_TEST(value_in_variant("nondiff", "15", {1, -1, -1}) == infinity);
  BOOST_TEST(near(value_in_variant("nondiff", "17", {0, -1, -1, -1}), 1.0312));
  BOOST_TEST(value_in_variant("smooth", "26", {40, 0}) == infinity);
  BOOST_TEST(std::isnan(value_in_variant("smooth", "25", {-1000, -1000, 0})));
  BOOST_TEST(near(value_in_variant("smooth", "52", {1, 1, 1, 1, 0, 0, 0, 0}), 275.247936, 1e-10));
}

BOOST_AUTO_TEST_CASE(noisy3_draws_anew_at_each_call_from_the_seed) {
  add_solver("repeat", [](Context& context) {
    context.evaluate({-1.2, 1});
    return context.progress();
  });
  const Trial trial = run("repeat", listed("more-wild-noisy3/f7"), 5000);
  BOOST_TEST(std::set(trial.values.begin(), trial.values.end()).size() == 5000U);
  double variance = 0;
  for (const double value : trial.values) variance += square(value - 24.2) / 5000;
  BOOST_TEST(near(variance / (4e-6 / 3 * (square(19.36) + square(4.84))), 1, 0.06));
  BOOST_TEST(std::ranges::max(trial.values) <= square(1.001) * 24.2);
  BOOST_TEST(std::ranges::min(trial.values) >= square(0.999) * 24.2);
  BOOST_TEST(run("repeat", listed("more-wild-noisy3/f7"), 5000).values == trial.values);
  BOOST_TEST(run("repeat", listed("more-wild-noisy3/f7"), 1, 2).values[0] != trial.values[0]);
  BOOST_TEST(run("repeat", listed("more-wild/f7"), 5000).evaluations == 1U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
