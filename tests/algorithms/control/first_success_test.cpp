#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(first_success_test, Lab)

BOOST_AUTO_TEST_CASE(a_solver_that_improves_ends_the_list_and_a_provider_does_not) {
  const auto trying = [](double x) {
    return [x](Context& context) {
      context.evaluate({x});
      return context.progress();
    };
  };
  add_sample("lucky_sample", {{0.5}});
  add_solver("worse", trying(4));
  add_solver("better", trying(1));
  add_solver("best", trying(1.3));
  const Trial trial = run("once: [first_success: [lucky_sample, worse, better, best]]", box_problem(1, bowl), 9);
  BOOST_TEST((trial.points == std::vector<Vector>{{0}, {0.5}, {4}, {1}}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
