#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(sensitivity_suite_test, Lab)

static Vector truth(const Problem& problem, const std::string& index, double factor = 1) {
  Vector values;
  for (const Index& known : problem.known_indices) {
    if (known.name == index) values.push_back(factor * known.value);
  }
  return values;
}

BOOST_AUTO_TEST_CASE(ishigami) {
  BOOST_TEST(near(truth(known("ishigami"), "first"), {0.31390519, 0.44241114, 0}, 1e-8));
  BOOST_TEST(near(truth(known("ishigami"), "total"), {0.55758886, 0.44241114, 0.24368366}, 1e-8));
  BOOST_TEST(near(truth(known("ishigami"), "second"), {0, 0.24368366, 0}, 1e-8));
}

BOOST_AUTO_TEST_CASE(sobol_g) {
  BOOST_TEST(near(truth(known("sobol_g"), "first"),
                  {0.71619217, 0.17904804, 0.02367577, 0.00716192, 0.00007162, 0.00007162, 0.00007162, 0.00007162},
                  1e-8));
  BOOST_TEST(near(truth(known("sobol_g"), "total"),
                  {0.78714413, 0.24219819, 0.03431691, 0.01046039, 0.00010495, 0.00010495, 0.00010495, 0.00010495},
                  1e-8));
  BOOST_TEST(near(truth(known("sobol_g"), "second").at(0), 1.0 / 36 / 0.46542443, 1e-8));
}

BOOST_AUTO_TEST_CASE(linear) {
  for (const char* index : {"first", "total"}) BOOST_TEST(near(truth(known("linear"), index, 30), {1, 4, 9, 16}));
}

BOOST_AUTO_TEST_CASE(function_2_8) {
  BOOST_TEST(near(truth(known("thesis_2_8"), "first", 72287), {36300, 30000, 300, 0, 2000, 75, 12}, 1e-9));
  BOOST_TEST(near(truth(known("thesis_2_8"), "total", 72287), {36300, 30000, 3900, 3600, 2000, 75, 12}, 1e-9));
  Vector pairs(21);
  pairs[11] = 3600;  // x3 with x4
  BOOST_TEST(near(truth(known("thesis_2_8"), "second", 72287), pairs, 1e-9));
}

BOOST_AUTO_TEST_CASE(their_means_and_variances) {
  const std::map<std::string, Vector> moments{{"ishigami", {3.5, 13.84458794}},
                                              {"sobol_g", {1, 0.46542443}},
                                              {"linear", {3, 2.5}},
                                              {"thesis_2_8", {50.0 / 3, 72287.0 / 9}}};
  for (const auto& [function, expected] : moments) {
    const Vector values = analysis("sobol_sequence: {points: 32768}", known(function)).values;
    const double mean = dot(values, Vector(32768, 1)) / 32768;
    BOOST_TEST(near({mean / expected[0], (dot(values, values) / 32768 - mean * mean) / expected[1]}, {1, 1}, 1e-3));
  }
}

BOOST_AUTO_TEST_CASE(their_optima_are_attained) {
  const std::map<std::string, Vector> best{{"ishigami", {-M_PI_2, 0, M_PI}},
                                           {"sobol_g", Vector(8, 0.5)},
                                           {"linear", {0, 1, 0, 0}},
                                           {"thesis_2_8", {-1, -1, -1, 1, 0, -1, -1}}};
  for (const auto& [function, x] : best) {
    Vector value(1);
    known(function).open(Random(1))(x, value);
    BOOST_TEST(near(value[0], known(function).optimum.value_or(not_a_number)));
    BOOST_TEST(run("[uniform, mads]", known(function), 2000).best() >= value[0] - 1e-12);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
