// These suites turn some variables of COCO's functions into whole numbers or into words.

#include <array>

#include <sonde/step/registration.hpp>

#include "problems/bbob/functions.hpp"

namespace sonde::bbob {
namespace {

/// A discrete variable has equally spaced levels inside [-4, 4], shifted so that one is the minimizer's (Tušar,
/// Brockhoff and Hansen 2019).
Vector levels_through(double minimizer, std::size_t count) {
  constexpr double against_ties = 1e-7;
  const double spacing = 8 / real(count + 1);
  const double nearest =
      std::clamp(std::floor((minimizer + 4) / spacing - 1 + against_ties + 0.5), 0.0, real(count - 1));
  Vector levels(count);
  for (std::size_t k = 0; k < count; ++k) levels[k] = minimizer + (real(k) - nearest) * spacing;
  return levels;
}

/// A fifth of the variables each have 2, 4, 8 and 16 values. The last fifth is continuous, and has 0 here.
std::size_t arity_in_mixint(std::size_t i, std::size_t n) {
  return std::array<std::size_t, 5>{2, 4, 8, 16, 0}[5 * i / n];
}

/// COCO scales the functions by these factors, so that its targets are about equally hard.
constexpr std::array<double, 24> mixint_factors{1,    1e-3, 1e-1, 1e-1, 1,  1e-2, 1,  1e-2, 1e-2, 1e-3, 1e-2, 1e-4,
                                                1e-1, 1,    1e-1, 1,    10, 1,    10, 1e-1, 1,    1,    10,   1e-1};

Blackbox open_mixint(const Instance& instance) {
  const Landscape inner = landscape(instance);
  std::vector<Vector> levels;
  for (std::size_t i = 0; arity_in_mixint(i, instance.n) > 0; ++i)
    levels.push_back(levels_through(inner.minimizer[i], arity_in_mixint(i, instance.n)));
  return [=, least = instance.optimal_value()](Coordinates x, std::span<double> outputs) {
    Vector z(x.begin(), x.end());
    for (std::size_t i = 0; i < levels.size(); ++i)
      z[i] = levels[i][to_count(std::fmin(std::fmax(std::floor(x[i] + 0.5), 0), real(levels[i].size() - 1)))];
    outputs[0] = non_finite_output(x).value_or(mixint_factors.at(instance.function - 1) * (inner.excess(z) + least));
  };
}

Problem mixint_problem(const SuiteMember& member) {
  constexpr std::size_t largest_dense = 40;
  if (member.dimension % 5 != 0) throw std::invalid_argument("its dimension must be a multiple of 5");
  const Instance instance{member.dimension > largest_dense, member.function, member.instance, member.dimension};
  Problem problem = continuous_problem(instance);
  problem.optimum = mixint_factors.at(member.function - 1) * instance.optimal_value();
  problem.open = [instance](const Random& /*noise*/) { return open_mixint(instance); };
  problem.variables = {};
  problem.start.clear();
  for (std::size_t i = 0; i < instance.n; ++i) {
    const double arity = real(arity_in_mixint(i, instance.n));
    if (arity == 0) problem.add_variable({.lower = -5, .upper = 5}, 0);
    if (arity > 0) problem.add_variable({.lower = 0, .upper = arity - 1, .granularity = 1}, arity / 2);
  }
  return problem;
}

/// Two variables in five take words, in turn 3, 5 and 8 of them.
std::size_t count_of_unordered(std::size_t n) { return std::max<std::size_t>(1, 2 * n / 5); }
std::size_t count_of_words(std::size_t i) { return std::array<std::size_t, 3>{3, 5, 8}[i % 3]; }

/// A word stands for a level, in shuffled order. A wrong one also displaces a continuous variable, as another material
/// moves the best thickness.
Blackbox open_words(const Instance& instance) {
  struct Word {
    double level;
    double displacement;
  };
  const Landscape inner = landscape(instance);
  Random random = Random(instance.instance).branch(instance.function).branch(instance.n);
  std::vector<std::vector<Word>> words(count_of_unordered(instance.n));
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Vector levels = levels_through(inner.minimizer[i], count_of_words(i));
    for (const std::size_t k : random.permutation(levels.size()))
      words[i].push_back({levels[k], levels[k] == inner.minimizer[i] ? 0 : random.uniform(-1, 1)});
  }
  return [=, least = instance.optimal_value()](Coordinates x, std::span<double> outputs) {
    Vector z(x.begin(), x.end());
    for (std::size_t i = 0; i < words.size(); ++i) {
      const Word& word = words[i][to_count(std::fmin(std::fmax(x[i], 0), real(words[i].size() - 1)))];
      z[i] = word.level;
      z[words.size() + i] += word.displacement;
    }
    outputs[0] = non_finite_output(x).value_or(inner.excess(z) + least);
  };
}

Problem words_problem(const SuiteMember& member) {
  const Instance instance{false, member.function, member.instance, member.dimension};
  Problem problem = continuous_problem(instance);
  problem.open = [instance](const Random& /*noise*/) { return open_words(instance); };
  problem.variables = {};
  problem.start.clear();
  for (std::size_t i = 0; i < count_of_unordered(instance.n); ++i) {
    auto choices = std::make_shared<Choices>();
    for (std::size_t k = 0; k < count_of_words(i); ++k) choices->words.emplace_back(1, static_cast<char>('a' + k));
    problem.add_variable({.lower = 0, .upper = real(choices->size() - 1), .choices = choices}, 0);
  }
  while (problem.dimension() < instance.n) problem.add_variable({.lower = -5, .upper = 5}, 0);
  return problem;
}

const Registration mixint_suite{with_coco_functions({
    .name = "bbob-mixint",
    .about =
        "COCO's 24 functions, with four variables in five taking 2, 4, 8 or 16 whole values. n is a multiple of 5.",
    .least_dimension = 5,
    .usual_dimensions = {5, 10, 20, 40, 80, 160},
    .make = mixint_problem,
})};

const Registration words_suite{with_coco_functions({
    .name = "bbob-words",
    .about = "COCO's 24 functions, with two variables in five taking 3, 5 or 8 words. Each word also moves the best "
             "value of a continuous variable. This suite is sonde's own.",
    .least_dimension = 2,
    .greatest_dimension = 5000,
    .usual_dimensions = {5, 10, 20},
    .make = words_problem,
})};

}  // namespace
}  // namespace sonde::bbob
