#include <set>

#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(grid_test, Lab)

BOOST_AUTO_TEST_CASE(a_full_grid_has_the_centres_of_its_cells) {
  const Trial trial = run("once: [grid: {points: 8}]", box_problem(2, flat), 99);
  BOOST_TEST((trial.points == std::vector<Vector>{{0, 0}, {-2.5, -2.5}, {2.5, -2.5}, {-2.5, 2.5}, {2.5, 2.5}}));
  BOOST_TEST(run("once: [grid: {points: 1000}]", box_problem(3, flat), 9999).evaluations == 1001U);
}

BOOST_AUTO_TEST_CASE(a_lattice_takes_every_level_in_every_variable_and_no_two_columns_are_equal) {
  const Trial trial = run("once: [grid: {points: 60}]", box_problem(30, flat), 99);
  std::set<Vector> columns;
  for (std::size_t i = 0; i < 30; ++i) {
    Vector column;
    for (std::size_t k = 1; k <= 60; ++k) column.push_back(trial.points.at(k)[i]);
    BOOST_TEST(std::set(column.begin(), column.end()).size() == 60U);
    columns.insert(column);
  }
  BOOST_TEST(columns.size() == 30U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
