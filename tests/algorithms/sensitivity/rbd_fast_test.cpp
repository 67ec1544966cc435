#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(rbd_fast_test, Lab)

BOOST_AUTO_TEST_CASE(on_a_sobol_design_its_error_is_under_a_third_of_that_of_salib) {
  for (const char* pipeline : {"rbd_fast: {samples: 1024}", "[sobol_sequence: {points: 1024}, rbd_fast]"}) {
    BOOST_TEST(error_of(pipeline, known("ishigami"), "first", 50) < 0.0163 / 3);
    BOOST_TEST(error_of(pipeline, known("sobol_g"), "first", 50) < 0.0097 / 3);
  }
}

BOOST_AUTO_TEST_CASE(on_a_latin_hypercube_the_noise_is_removed) {
  const Trial trial = analysis("rbd_fast: {samples: 200}", cube_problem(400, [](auto& x) { return x[0]; }));
  const Vector first = trial.index("first");
  BOOST_TEST(trial.evaluations == 200U);
  BOOST_TEST(near(first.at(0), 1, 0.01));
  BOOST_TEST(near(dot(first, Vector(400, 1)) - first[0], 0, 2));  // uncorrected, the others would add up to 20
}

BOOST_AUTO_TEST_CASE(a_sobol_sequence_in_many_variables_is_noted) {
  BOOST_TEST(
      contains(analysis("[sobol_sequence: {points: 64}, rbd_fast]", box_problem(9, bowl)).said(), "more than 8"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
