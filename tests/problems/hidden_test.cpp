#include "framework/study/file/problem_list.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(hidden_test, Lab)

BOOST_AUTO_TEST_CASE(five_variables_matter_and_the_instance_chooses_them) {
  const auto found_in = [&](const std::string& member) {
    std::vector<std::size_t> axes =
        published("sequential_bifurcation: {threshold: 0}", problem_by_id("hidden-variables/" + member, registry))
            .at(0)
            .axes();
    std::ranges::sort(axes);
    return axes;
  };
  for (const std::string function : {"ellipsoid", "cone", "rosenbrock", "rastrigin"})
    BOOST_TEST(found_in(function + "/i1/n200").size() == 5U);
  BOOST_TEST((found_in("cone/i1/n200") != found_in("cone/i2/n200")));
  BOOST_TEST(found_in("long_tail/i1/n200").size() == 200U);
}

BOOST_AUTO_TEST_CASE(gradients_span_five_dense_directions) {
  const Sensitivity found =
      published("active_subspace: {samples: 12}", problem_by_id("hidden-directions/ellipsoid/i1/n60", registry)).at(0);
  BOOST_TEST(found.size() == 5U);
  BOOST_TEST(std::ranges::count(found.directions(1)[0], 0.0) == 0);
}

BOOST_AUTO_TEST_CASE(the_optimum_is_zero) {
  for (const std::string suite : {"hidden-variables", "hidden-directions"}) {
    BOOST_TEST(near(run("mads", problem_by_id(suite + "/long_tail/i3/n5", registry), 20000).best(), 0, 1e-9));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
