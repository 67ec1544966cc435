#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(torczon_test, Lab)

BOOST_AUTO_TEST_CASE(it_reproduces_the_table_of_the_slides_on_direct_search) {
  struct Row {
    Vector best;
    char operation;
  };
  const Vector first{1.0538e-01, -7.4134e-02, -2.0035e-03};
  const Vector second{6.6151e-02, -4.7240e-01, -2.2298e-01};
  const Vector third{3.6514e-03, -5.3490e-01, -2.4870e-01};
  const Vector late{1.7987e-05, -5.0001e-01, -2.5000e-01};
  const Vector last{5.1230e-06, -5.0000e-01, -2.5000e-01};
  const std::vector<Row> head{{{0, 0, 0}, 'C'}, {{0, 0, 0}, 'C'}, {{0, 0, 0}, 'C'}, {first, 'E'},
                              {second, 'C'},    {second, 'C'},    {second, 'R'},    {third, 'C'},
                              {third, 'C'},     {third, 'C'},     {third, 'C'},     {third, 'R'}};
  const std::vector<Row> tail{{late, 'C'}, {late, 'R'}, {last, 'C'}, {last, 'C'}};

  // An iteration is two batches: the reflection, then the expansion or the contraction.
  struct Witness final : NestedScope {
    using NestedScope::NestedScope;

    void submit(std::span<Proposal> proposals) override {
      parent().submit(proposals);
      bests.push_back(
          std::ranges::min(proposals, {}, [](const Proposal& p) { return p.result.value(); }).result.value());
    }

    Vector bests;
  };
  std::vector<Row> rows;
  add_step(
      {.name = "witness", .kind = StepKind::wrapper, .parameters = {parameter::steps("steps", required, "")}},
      [&](Context& context) {
        const Point before = context.incumbent();
        Witness witness(context.scope());
        Outcome outcome = context.steps().pass(witness);
        const double reflected = witness.bests.end()[-2];
        const char further = witness.bests.back() < reflected ? 'E' : 'R';
        rows.push_back({{before.x()[0], before.x()[1], before.value()}, reflected < before.value() ? further : 'C'});
        return outcome;
      });
  Problem problem = listed("literature/mckinnon/n2");
  problem.start = {0, 0};
  run("witness: [torczon: {simplex: [[0, 0], [1, 1], [(1 + sqrt(33)) / 8, (1 - sqrt(33)) / 8]]}]", problem, 9999);

  const auto as_printed = [](const Row& found, const Row& printed) {
    return found.operation == printed.operation && std::ranges::equal(found.best, printed.best, [](double a, double b) {
             return std::abs(a - b) <= 5e-5 * std::abs(b);
           });
  };
  BOOST_TEST_REQUIRE(rows.size() > head.size());
  BOOST_TEST(std::ranges::equal(std::span(rows).first(head.size()), head, as_printed));
  BOOST_TEST(!std::ranges::search(rows, tail, as_printed).empty());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
