#include "algorithms/models/regression_model.hpp"

#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_AUTO_TEST_SUITE(regression_model_test)

static arma::mat true_hessian() { return {{200, 30, 0}, {30, 10, 1}, {0, 1, 2}}; }

/// The model has 14 points of x'Hx / 2, which is more than its 10 coefficients.
static RegressionModel model_of_quadratic() {
  const auto value_at = [](const arma::vec& x) { return arma::dot(x, true_hessian() * x) / 2; };
  Random random(1);
  const arma::vec start{1, 2, 3};
  RegressionModel model(start, value_at(start), 20);
  for (int k = 0; k < 13; ++k) {
    const arma::vec x = start + arma::vec(random.unit_vector(3));
    model.add(x, value_at(x));
  }
  return model;
}

BOOST_AUTO_TEST_CASE(its_fits_converge_to_a_quadratic_and_its_metric_to_the_hessian) {
  RegressionModel model = model_of_quadratic();
  for (int fit = 0; fit < 60; ++fit) BOOST_TEST_REQUIRE(model.fit(1, 0));
  BOOST_TEST(arma::norm(model.quadratic().hessian - true_hessian()) < 1e-3);
  BOOST_TEST(arma::norm(model.quadratic().gradient - true_hessian() * model.centre()) < 1e-3);

  for (int step = 0; step < 30; ++step) model.adapt_metric(1e6, 0.5);
  BOOST_TEST(arma::cond(model.axes().t() * true_hessian() * model.axes()) < 1.01);
  BOOST_TEST(near(arma::det(model.axes()), 1, 1e-9));
}

BOOST_AUTO_TEST_CASE(one_huge_value_hardly_changes_the_gradient) {
  RegressionModel model = model_of_quadratic();
  model.add(model.centre() + arma::vec{0.5, 0.5, 0.5}, 1e30);
  for (int fit = 0; fit < 60; ++fit) BOOST_TEST_REQUIRE(model.fit(1, 0));
  BOOST_TEST(arma::norm(model.quadratic().gradient - true_hessian() * model.centre()) < 1e-3);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
