#include "framework/pipeline/sweep.hpp"

#include "framework/pipeline/yaml.hpp"
#include "tests/support/checks.hpp"

namespace sonde::testing {

BOOST_AUTO_TEST_SUITE(sweep_test)

static std::string expansion_of(const std::string& pipeline) {
  std::string text;
  for (const Variant& variant : expand_sweeps(parse_yaml(pipeline, "a.yaml"))) {
    text += variant.label("a") + " " + variant.pipeline.flow() + "\n";
  }
  return text;
}

BOOST_AUTO_TEST_CASE(sweeps_multiply) {
  BOOST_TEST(
      expansion_of("s: {x: {sweep: [1, ceil(n / 10)]}, y: {sweep: [p, q]}}") ==
      "a[x=1;y=p] {s: {x: 1, y: p}}\na[x=1;y=q] {s: {x: 1, y: q}}\n"
      "a[x=ceil(n / 10);y=p] {s: {x: ceil(n / 10), y: p}}\na[x=ceil(n / 10);y=q] {s: {x: ceil(n / 10), y: q}}\n");
}

BOOST_AUTO_TEST_CASE(a_sweep_may_stand_for_a_step_and_hold_another) {
  BOOST_TEST(expansion_of("[sweep: [s, t: {x: {sweep: [1, 2]}}], u]") ==
             "a[step=s] [s, u]\na[step={t: {x: 1}}] [{t: {x: 1}}, u]\na[step={t: {x: 2}}] [{t: {x: 2}}, u]\n");
}

BOOST_AUTO_TEST_CASE(without_a_sweep_the_label_stays) { BOOST_TEST(expansion_of("[s, t]") == "a [s, t]\n"); }

BOOST_AUTO_TEST_CASE(a_malformed_sweep_is_refused) {
  BOOST_TEST(contains(input_error_of([] { expansion_of("x:\n  sweep: []"); }), "a.yaml:2: sweep: expected a list"));
  BOOST_TEST(contains(input_error_of([] { expansion_of("x: {sweep: [1], y: 2}"); }), "'sweep' alone"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
