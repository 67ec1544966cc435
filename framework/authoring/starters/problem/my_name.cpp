#include <sonde/plugin.hpp>

namespace sonde {
namespace {

/// The objective goes into outputs[0], and any constraints after it.
void valley(std::span<const double> x, std::span<double> outputs) {
  outputs[0] = square(x[0] - 1);
  for (std::size_t i = 1; i < x.size(); ++i) outputs[0] += 10 * square(x[i] - std::sin(x[i - 1]));
}

Problem make_valley(const SuiteMember& member) {
  Problem problem{.optimum = 0, .open = [](const Random& /*noise*/) { return valley; }};
  for (std::size_t i = 0; i < member.dimension; ++i) problem.add_variable({.lower = -5, .upper = 5}, 3);
  return problem;
}

const Registration suite{Suite{
    .name = "my_name",
    .about = "A winding valley in any dimension.",
    .functions = {"valley"},
    .least_dimension = 2,
    .make = make_valley,
}};

}  // namespace
}  // namespace sonde
