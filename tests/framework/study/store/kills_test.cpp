#include <csignal>

#include <sonde/base/random.hpp>

#include "tests/support/workshop.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(kills_test, Workshop)

/// Kills a run twenty times at random. Only the calls in flight may then be made again.
static void check_twenty_kills(const Workshop& shop, const std::string& problem, std::size_t slots,
                               std::size_t most_calls_between) {
  shop.write("p.yaml", problem);
  shop.output_of({"solve", "p.yaml", "--out", "calm"});
  const std::size_t undisturbed = shop.calls().size();
  remove(shop.path() / "calls");
  Random random(20);
  for (int kill = 0; kill < 20; ++kill) {
    const std::size_t before = shop.calls().size();
    const std::size_t moment = before + 1 + random.below(most_calls_between);
    Child child(shop.path(), {"solve", "p.yaml", "--out", "r"});
    BOOST_TEST_REQUIRE(Workshop::eventually([&] { return shop.calls().size() >= moment; }));
    child.signal(SIGKILL);
    BOOST_TEST_REQUIRE(child.wait().status == -SIGKILL);
    BOOST_TEST_REQUIRE(Workshop::eventually([&] { return shop.is_tidy(); }));
  }
  shop.output_of({"solve", "p.yaml", "--out", "r"});
  BOOST_TEST((shop.output_of({"export", "r", "history"}) == shop.output_of({"export", "calm", "history"})));
  BOOST_TEST(shop.calls().size() <= undisturbed + 20 * slots);
}

BOOST_AUTO_TEST_CASE(with_decks_choices_earlier_results_and_known_constraints_in_eight_slots) {
  script(
      "sim",
      R"sh(sleep 0.02; log; awk '{ printf "%.17g\n", ($1 - 1)^2 + 9 * ($2 - $1^2)^2 + sin(9 * $1) + ($3 == "oak") }' deck)sh");
  write("t", "{{a}} {{b}} {{c}}\n");
  write("old.csv", "a,b,c,objective\n0,0,oak,2\n");
  check_twenty_kills(
      *this,
      "{variables: [{name: a, lower: -5, upper: 5}, {name: b, lower: -5, upper: 5}, {name: c, values: [oak, elm]}], "
      "command: ./sim, templates: {deck: t}, earlier: old.csv, constraints: [a + b <= 1], parallel: 8, budget: 700}",
      8, 12);
}

BOOST_AUTO_TEST_CASE(with_a_quick_persistent_simulator) {
  script("sim", "while read -r x y; do log; echo $x; done");
  check_twenty_kills(
      *this, "{dimension: 2, lower: -5, upper: 5, command: ./sim, persistent: true, algorithm: uniform, budget: 30000}",
      1, 100);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
