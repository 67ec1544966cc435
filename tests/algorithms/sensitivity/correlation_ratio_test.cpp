#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(correlation_ratio_test, Lab)

BOOST_AUTO_TEST_CASE(the_replicated_hypercube_is_unbiased_with_two_replicates) {
  // With the thesis's misprint, x3 would read 0.25.
  const Trial trial = analysis("correlation_ratio: {samples: 20000, replicates: 2}", known("ishigami"));
  BOOST_TEST(trial.evaluations == 40000U);
  BOOST_TEST(near(trial.index("first"), {0.31390519, 0.44241114, 0}, 0.025));
}

BOOST_AUTO_TEST_CASE(a_table_that_can_be_worked_by_hand) {
  // The classes of x1 have the means 1.5 and 5, so 12.25 of the 20.75 lie between them. On ranks it is 4 of 5.
  add_sample("rows", {{0, 0}, {0, 1}, {1, 0}, {1, 1}});
  const Problem problem = box_problem(2, [](auto& x) { return (1 + 2 * x[0]) * (1 + x[1]) + x[0] * x[1]; });
  const Trial trial = analysis("[rows, correlation_ratio]", problem);
  BOOST_TEST(near(trial.index("first_raw").at(0), 12.25 / 20.75));
  BOOST_TEST(near(trial.index("first").at(0), 1 - 8.5 / 20.75 * 3 / 2));
  BOOST_TEST(near(analysis("[rows, correlation_ratio: {ranks: true}]", problem).index("first_raw"), {0.8, 0.2}));
}

BOOST_AUTO_TEST_CASE(stats_mads_moves_only_the_leading_variables_in_its_second_phase) {
  std::vector<std::size_t> leading;
  Point centre;
  std::size_t first_phase = 0;
  add_step({.name = "spy", .kind = StepKind::provider, .reads = {input<Sensitivity>()}}, [&](Context& context) {
    if (centre) return Outcome::unchanged();
    leading = context.read<Sensitivity>().axes();
    centre = context.incumbent();
    first_phase = context.scope().history().appended();
    return Outcome::unchanged();
  });
  const Trial trial = run("stats_mads: {analyzer: [correlation_ratio, spy]}", box_problem(30, bowl), 300);
  BOOST_TEST(first_phase > 60U);
  for (std::size_t k = first_phase; k < first_phase + 60; ++k) {
    for (std::size_t rank = 3; rank < 30; ++rank)
      BOOST_TEST(trial.points.at(k)[leading[rank]] == centre.x()[leading[rank]]);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
