#include "framework/study/file/study.hpp"

#include "tests/support/files.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(study_test, Lab)

static Study study_of(const std::string& text) {
  static const Registry registry = Registry::linked();
  return parse_study(text, "study.yaml", registry);
}

static std::string study_refusal(const std::string& problems, const std::string& rest = "algorithms: mads\nbudget: 9") {
  return input_error_of([&] { study_of("problems: " + problems + "\n" + rest); });
}

static std::string key_of(const std::string& problem, const std::string& rest) {
  return study_of("problems: [{name: p, dimension: 2, " + problem + "}]\n" + rest).runs.at(0).key;
}

BOOST_AUTO_TEST_CASE(a_parallel_revision_changes_the_keys_of_runs_on_several_slots_only) {
  const auto key_with = [](int revision, std::size_t slots) {
    Lab lab;
    lab.add_step({.name = "mine", .parallel_revision = revision}, [](Context& context) { return context.progress(); });
    const std::string text = fmt::format(
        "problems: [{{suite: more-wild, functions: 7, parallel: {}}}]\nalgorithms: [once: [mine]]\nbudget: 9", slots);
    return parse_study(text, "study.yaml", lab.registry).runs.at(0).key;
  };
  BOOST_TEST(key_with(1, 1) == key_with(2, 1));
  BOOST_TEST(key_with(1, 4) != key_with(2, 4));
}

BOOST_AUTO_TEST_CASE(a_formula_takes_slots_as_a_suite_does) {
  const auto study_with = [](const std::string& more) {
    return study_of("problems: [{name: p, dimension: 2, objective: x1" + more + "}]\nalgorithms: [mads]\nbudget: 9");
  };
  BOOST_TEST(study_with(", parallel: 8").problems.at(0).slots == 8U);
  BOOST_TEST(study_with(", parallel: 8").runs.at(0).key != study_with("").runs.at(0).key);
  BOOST_TEST(study_with(", parallel: 1").runs.at(0).key == study_with("").runs.at(0).key);
  BOOST_CHECK_THROW(study_with(", parallel: 0"), InputError);
}

BOOST_AUTO_TEST_CASE(a_study_is_the_product_of_its_parts) {
  const Study study = study_of(R"(
problems:
  - {suite: bbob, functions: [1-2, 8], instances: 3, dimensions: "2, 10"}
  - {suite: literature, functions: rosenbrock, dimensions: 100}
  - bbob-largescale/f10/i1/n80
algorithms:
  mads: mads
  pca:
    pca_mads: {dimension: {sweep: [ceil(n / 10), ceil(n / 20)]}}
budget: 50 * n
seeds: 1-3
)");
  BOOST_TEST(study.runs.size() == 3U * 8U * 3U);
  BOOST_TEST(study.name_of(study.runs.at(24 + 2 * 3 + 1)) == "pca[dimension=ceil(n / 10)] on bbob/f8/i3/n2, seed 2");
  BOOST_TEST(study.problems.at(6).id == "literature/rosenbrock/n100");
  BOOST_TEST(study.runs.back().budget == 4000U);
}

BOOST_AUTO_TEST_CASE(what_is_left_out_has_a_default) {
  const Study study =
      study_of("{problems: [{suite: bbob, dimensions: 2}], algorithms: [mads, lt_mads: {tau: 4}], budget: 9}");
  BOOST_TEST(study.problems.size() == 24U);
  BOOST_TEST(study.name_of(study.runs.back()) == "lt_mads on bbob/f24/i1/n2, seed 1");
  BOOST_TEST(!study.runs.back().records_history);
}

BOOST_AUTO_TEST_CASE(a_run_is_identified_by_all_that_can_change_its_result_and_no_more) {
  const std::string key = key_of("objective: x1", "algorithms: mads\nbudget: 10");
  BOOST_TEST(key == key_of("objective: ' x1'", "algorithms: {other: {mads: {tau: 2}}}\nbudget: 5 * n\nrecord: all"));
  BOOST_TEST(key != key_of("objective: x2", "algorithms: mads\nbudget: 10"));
  BOOST_TEST(key != key_of("objective: x1, lower: -1", "algorithms: mads\nbudget: 10"));
  BOOST_TEST(key != key_of("objective: x1, start: 1", "algorithms: mads\nbudget: 10"));
  BOOST_TEST(key != key_of("objective: x1", "algorithms: [mads: {tau: 3}]\nbudget: 10"));
  BOOST_TEST(key != key_of("objective: x1", "algorithms: mads\nbudget: 11"));
  BOOST_TEST(key != key_of("objective: x1", "algorithms: mads\nbudget: 10\nseeds: 2"));
}

BOOST_AUTO_TEST_CASE(mistakes_name_their_line_and_cause) {
  const std::string one = "bbob/f1/i1/n2";
  BOOST_TEST(contains(study_refusal("[suite: bbbo]"), "study.yaml:1: unknown suite 'bbbo' (did you mean 'bbob'?)"));
  BOOST_TEST(
      contains(study_refusal("[{suite: bbob, functions: 20-25}]"), "functions: expected a whole number from 1 to 24"));
  BOOST_TEST(contains(study_refusal("[{suite: bbob, functions: 5-1}]"), "a rising range"));
  BOOST_TEST(contains(study_refusal("[{suite: bbob, dimensions: 2 * 5}]"), "dimensions: expected a whole number"));
  BOOST_TEST(contains(study_refusal("[{suite: bbob, dimension: 2}]"), "did you mean 'dimensions'?"));
  BOOST_TEST(contains(study_refusal("[suite: literature]"), "'dimensions' is missing"));
  BOOST_TEST(contains(study_refusal("bbob/f1/n2"), "expected a problem's id such as bbob/f1/i1/n20"));
  BOOST_TEST(contains(study_refusal("[" + one + ", " + one + "]"), "expected each problem once"));
  BOOST_TEST(contains(study_refusal(one, "algorithms: [mads, mads]\nbudget: 9"),
                      "study.yaml:2: two pipelines have the label"));
  BOOST_TEST(contains(study_refusal(one, "algorithms: mads"), "'budget' is missing"));
  BOOST_TEST(
      contains(study_refusal(one, "algorithms: mads\nbudget: n - 2"), "study.yaml:3: budget: expected a whole number"));
  BOOST_TEST(contains(study_refusal(one, "algorithms: mads\nbudget: evaluations"), "in n alone"));
  BOOST_TEST(contains(study_refusal(one, "algorithms: mads\nbudget: 9\nseed: 1"),
                      "study.yaml:4: unknown key of a study 'seed'"));
  BOOST_TEST(contains(study_refusal(one, "algorithms: mads\nbudget: 9\nseeds: [1-3, 2]"), "each value once"));
  BOOST_TEST(contains(study_refusal(one, "algorithms: mads\nbudget: 9\nrecord: everything"), "improvements or all"));
  BOOST_TEST(contains(study_refusal(one, "algorithms: [uniform: {points: n - 2}]\nbudget: 9"), "is 0 for n = 2"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
