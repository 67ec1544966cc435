#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(nelder_mead_test, Lab)

static std::string from_mckinnons_simplex(const std::string& more) {
  return "nelder_mead: {simplex: [[0, 0], [1, 1], [(1 + sqrt(33)) / 8, (1 - sqrt(33)) / 8]], " + more + "}";
}

BOOST_AUTO_TEST_CASE(it_fails_on_mckinnons_example) {
  for (const char* variant : {"restart: never", "restart: never, shrink: never"}) {
    const Trial trial =
        run(from_mckinnons_simplex(variant + std::string(", min_step: 1e-6")), listed("literature/mckinnon/n2"), 9999);
    BOOST_TEST(near(trial.x, {0, 0}));
    BOOST_TEST(trial.stop == "min_step");
    // Each iteration reflects, then contracts inside to (λ₁^k, λ₂^k).
    for (std::size_t k = 2; k <= 20; ++k) {
      BOOST_TEST(near(trial.points.at(2 * k),
                      {std::pow((1 + std::sqrt(33)) / 8, k), std::pow((1 - std::sqrt(33)) / 8, k)}, 1e-9));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_restart_overcomes_mckinnons_example) {
  BOOST_TEST(near(run(from_mckinnons_simplex(""), listed("literature/mckinnon/n2"), 9999).x, {0, -0.5}, 1e-6));
}

/// The points that follow the simplex 0, e₁, ..., eₙ, whose worst vertex is 0, if they get these values.
static Vector first_coordinates(const std::string& options, std::size_t n, Vector values) {
  values.insert(values.begin(), n, 0);
  values.insert(values.begin(), 9);
  const Problem problem =
      box_problem(n, [values, next = std::make_shared<std::size_t>(0)](auto& /*x*/) { return values.at((*next)++); });
  const Trial trial = Lab().run("nelder_mead: {initial_step: 1, " + options + "}", problem, values.size());
  Vector coordinates;
  for (std::size_t k = n + 1; k < trial.points.size(); ++k) coordinates.push_back(trial.points[k][0] * real(n));
  return coordinates;
}

BOOST_AUTO_TEST_CASE(each_move_has_its_coefficient) {
  BOOST_TEST(near(first_coordinates("coefficients: standard", 4, {-1, -2}), {2, 3}));
  BOOST_TEST(near(first_coordinates("coefficients: standard", 4, {5, 4}), {2, 1.5}));
  BOOST_TEST(near(first_coordinates("coefficients: standard", 4, {10, 10, 0}), {2, 0.5, 2}));
  BOOST_TEST(near(first_coordinates("", 4, {-1, -2}), {2, 2.5}));
  BOOST_TEST(near(first_coordinates("", 4, {10, 10, 0}), {2, 0.375, 1}));
  BOOST_TEST(near(first_coordinates("reflection: 0.8, expansion: 3", 4, {-1, -2}), {1.8, 4}));
  BOOST_TEST(near(first_coordinates("contraction: 0.1, shrink: 0.2", 4, {10, 10, 0}), {2, 0.9, 3.2}));
  BOOST_TEST(near(first_coordinates("coefficients: chebyshev", 4, {-1, -2}),
                  {2 + std::sin(M_PI / 36), 2 + std::sin(M_PI / 12)}));
}

BOOST_AUTO_TEST_CASE(a_perturbed_centroid_lies_at_its_share_of_the_simplex) {
  const Trial trial = run("nelder_mead: {initial_step: 1, perturbation: 0.1}", box_problem(2, bowl), 4);
  BOOST_TEST(near(std::hypot(trial.points.at(3)[0] - 1, trial.points.at(3)[1] - 1), 2 * 0.1));
}

BOOST_AUTO_TEST_CASE(the_adaptive_variants_beat_the_standard_one_in_many_variables) {
  const Problem sphere = listed("bbob/f1/i1/n60");
  const auto reached = [&](const std::string& options) {
    return run("nelder_mead: {restart: never, " + options + "}", sphere, 25'000).best() - sphere.optimum.value_or(0);
  };
  const double standard = reached("coefficients: standard");
  for (const char* options : {"", "coefficients: chebyshev", "coefficients: standard, perturbation: 0.1"})
    BOOST_TEST(reached(options) < standard / 10, options);
}

BOOST_AUTO_TEST_CASE(as_a_search_it_takes_its_simplex_from_the_history) {
  add_sample("seen", {{-1, 0}, {-2, 0}, {0, -2}});
  const Trial trial = run("once: [seen, mads: {search: [nelder_mead]}]", box_problem(2, bowl), 5);
  BOOST_TEST(near(trial.points.at(4), {-1, 2}));  // (-2, 0) adds no rank, so (0, -2) is reflected
  BOOST_TEST(run("once: [mads: {search: [nelder_mead]}]", box_problem(2, bowl), 99).proposed_by("nelder_mead") == 0U);
}

BOOST_AUTO_TEST_CASE(a_flat_or_incomplete_simplex_is_refused) {
  BOOST_TEST(contains(error_in("nelder_mead: {simplex: [[0, 0], [1, 1], [2, 2]]}"), "one hyperplane"));
  BOOST_TEST(contains(error_in("nelder_mead: {simplex: [[0, 0], [1, 1]]}"), "expected 3 vertices, but found 2"));
  BOOST_TEST(contains(error_in("nelder_mead: {contraction: 1}"), "above 0 and below 1"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
