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
  RegressionModel model(start, {value_at(start)}, 20);
  for (int k = 0; k < 13; ++k) {
    const arma::vec x = start + arma::vec(random.unit_vector(3));
    model.add(x, {value_at(x)}, value_at(x) < model.centre_value());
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
  model.add(model.centre() + arma::vec{0.5, 0.5, 0.5}, {1e30}, false);
  for (int fit = 0; fit < 60; ++fit) BOOST_TEST_REQUIRE(model.fit(1, 0));
  BOOST_TEST(arma::norm(model.quadratic().gradient - true_hessian() * model.centre()) < 1e-3);
}

BOOST_AUTO_TEST_CASE(each_output_gets_its_own_slopes_whatever_their_sign_and_size) {
  const arma::mat slopes{{1, 2, 3}, {-1e9, -2e9, -4e9}, {0, 0, 0}, {1e-9, -1e-9, 0}};
  RegressionModel model(arma::zeros(3), arma::zeros(4), 20);
  const arma::mat points = arma::eye(3, 3);
  for (std::size_t k = 0; k < 3; ++k) model.add(points.col(k), slopes * points.col(k), false);
  model.add(points.col(1), slopes * points.col(1), true);
  BOOST_TEST(model.centre_value() == 2);
  BOOST_TEST_REQUIRE(model.fit(1, 0));
  for (std::size_t j = 0; j < 4; ++j)
    BOOST_TEST(arma::norm(model.quadratics()[j].gradient - slopes.row(j).t()) <= 1e-6 * arma::norm(slopes.row(j)), j);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
