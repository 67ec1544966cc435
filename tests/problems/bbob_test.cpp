#include "framework/study/file/problem_list.hpp"
#include "problems/bbob/functions.hpp"
#include "tests/support/files.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(bbob_test, Lab)

static Vector check_point(const std::string& name, const bbob::Instance& instance) {
  Vector x = name == "near" ? bbob::landscape(instance).minimizer : Vector(instance.n);
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (name == "sine") x[i] = 4 * std::sin(real(i + 1));
    if (name == "outside") x[i] = 7 * std::cos(real(2 * i + 1));
    if (name == "near") x[i] += 1e-3 * std::cos(real(3 * i + 1));
  }
  return x;
}

BOOST_AUTO_TEST_CASE(every_value_is_that_of_coco) {
  const std::vector<CsvRow> rows = parse_csv(read_file(source_path("tests/data/bbob-values.csv")));
  BOOST_TEST(rows.size() == 4320U);
  for (CsvRow row : rows) {
    const std::string id =
        fmt::format("{}/f{}/i{}/n{}", row["suite"], row["function"], row["instance"], row["dimension"]);
    const Problem problem = problem_by_id(id, registry);
    const bbob::Instance instance{row["suite"] != "bbob", std::stoul(row["function"]), std::stoul(row["instance"]),
                                  problem.dimension()};
    const double optimum = problem.optimum.value_or(not_a_number);
    Vector found{optimum};
    if (row["point"] != "f_opt") problem.open(Random(1))(check_point(row["point"], instance), found);
    const double expected = std::stod(row["value"]);
    BOOST_TEST_INFO(id << " at " << row["point"]);
    BOOST_TEST(near(found[0], expected, 1e-9 * std::abs(expected - optimum) + 1e-11));
  }
}

BOOST_AUTO_TEST_CASE(in_any_dimension_and_instance_the_minimizer_gives_the_optimum) {
  for (const bool large_scale : {false, true}) {
    for (std::size_t function = 1; function <= 24; ++function) {
      for (const std::size_t n : {2U, 7U, 41U, 133U}) {
        const bbob::Landscape landscape = bbob::landscape({large_scale, function, 1234, n});
        BOOST_TEST_INFO("large scale " << large_scale << ", f" << function << ", n = " << n);
        BOOST_TEST(near(landscape.excess(landscape.minimizer), 0, 1e-8));
        BOOST_TEST(landscape.excess(Vector(n, 0.3)) > 0);
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
