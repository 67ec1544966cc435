#include "algorithms/models/interpolation_model.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(trust_region_test, Lab)

BOOST_AUTO_TEST_CASE(the_first_model_is_exact_on_a_separable_quadratic) {
  const Problem problem = box_problem(6, [](auto& x) { return bowl(x) + 9 * square(x[0] - 1.3) + square(x[5] - 1.3); });
  BOOST_TEST(near(run("trust_region: {initial_step: 4}", problem, 14).points.back(), Vector(6, 1.3), 1e-6));
}

BOOST_AUTO_TEST_CASE(updates_keep_interpolating_and_learn_the_whole_hessian) {
  const auto value = [](const arma::vec& x) { return tilted_bowl({x.begin(), x.end()}); };
  const arma::mat points = arma::join_rows(arma::zeros(3), arma::eye(3, 3), -arma::eye(3, 3));
  arma::vec values(7);
  for (std::size_t k = 0; k < 7; ++k) values[k] = value(points.col(k));
  InterpolationModel model(points, values);
  Random random(1);
  for (int update = 0; update < 300; ++update) {
    auto candidate = model.candidate(arma::vec(random.unit_vector(3)));
    arma::vec scores = candidate.denominators;
    scores[model.centre_index()] = 0;
    model.replace(scores.index_max(), candidate, value(model.centre() + candidate.step));
    for (std::size_t k = 0; k < 7; ++k) {
      BOOST_TEST_REQUIRE(
          near(model.values()[model.centre_index()] + model.quadratic().at(model.step_to(k)), model.values()[k], 1e-8));
    }
  }
  const arma::vec far{3, -2, 5};
  BOOST_TEST(near(model.quadratic().at(far), value(model.centre() + far) - value(model.centre()), 1e-6));
}

BOOST_AUTO_TEST_CASE(it_solves_a_coupled_quadratic_and_rosenbrock_to_many_digits) {
  BOOST_TEST(run("trust_region", box_problem(10, tilted_bowl), 1500).best() < 1e-14);
  const Trial trial = run("trust_region", listed("literature/rosenbrock/n2"), 400);
  BOOST_TEST(near(trial.x, {1, 1}, 1e-7));
  BOOST_TEST(trial.stop == "min_step");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
