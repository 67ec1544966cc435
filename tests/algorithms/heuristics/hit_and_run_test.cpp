#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(hit_and_run_test, Lab)

BOOST_AUTO_TEST_CASE(the_direction_is_uniform_and_so_is_the_point_on_its_chord) {
  const Variable side{.lower = 0, .upper = 1};
  const Trial trial = run("hit_and_run: {patience: inf}", problem_of({side, side}, {0.2, 0.6}, flat), 4001);
  Vector angles;
  Vector shares;
  for (const Vector& x : std::span(trial.points).subspan(1)) {
    const double slope = (x[1] - 0.6) / (x[0] - 0.2);
    angles.push_back(std::atan(slope) / M_PI + 0.5);
    const double at_bottom = 0.2 - 0.6 / slope;
    const double at_top = 0.2 + 0.4 / slope;
    const double left = std::max(0.0, std::min(at_bottom, at_top));
    shares.push_back((x[0] - left) / (std::min(1.0, std::max(at_bottom, at_top)) - left));
  }
  BOOST_TEST(is_uniform(angles));
  BOOST_TEST(is_uniform(shares));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
