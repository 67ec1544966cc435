#include "framework/study/file/problem_list.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "framework/core/base/words.hpp"
#include "framework/data/earlier_table.hpp"
#include "framework/study/file/noise_list.hpp"
#include "framework/study/file/selection.hpp"

namespace sonde {
namespace {

constexpr std::size_t max_instance = 100'000;
constexpr double max_slots = 1e6;

/// All the problems of an entry are held at once, so this limit keeps a slip in a range from exhausting the memory.
constexpr double max_variables_of_entry = 5e7;

/// A problem takes about as much memory as a dozen variables.
constexpr double variables_worth_a_problem = 12;

using Numbers = std::vector<std::size_t>;

Numbers read_functions(const Tree* selection, const Suite& suite) {
  if (selection != nullptr && suite.numbered) return read_selection(*selection, 1, suite.functions.size());
  Numbers functions;
  if (selection == nullptr) {
    functions.resize(suite.functions.size());
    std::iota(functions.begin(), functions.end(), 1);
    return functions;
  }
  for (const Tree& item : selection->items()) {
    for (const std::string& name : split_trimmed(item.text(), ',')) {
      const auto found = std::ranges::find(suite.functions, name);
      if (found == suite.functions.end()) {
        throw InputError(item.where, unknown_name("function of " + suite.name, name, suite.functions));
      }
      functions.push_back(static_cast<std::size_t>(found - suite.functions.begin()) + 1);
    }
  }
  if (functions.empty()) selection->expected("at least one function");
  return functions;
}

Numbers read_instances(const Tree* selection, const Suite& suite) {
  if (selection != nullptr) return read_selection(*selection, 1, max_instance);
  return {suite.has_instances ? 1U : 0U};
}

Numbers read_dimensions(const Tree& entry, const Suite& suite) {
  if (suite.least_dimension == 0) return {0};
  if (entry.find("dimensions") == nullptr && !suite.usual_dimensions.empty()) return suite.usual_dimensions;
  return read_selection(entry.at("dimensions"), suite.least_dimension, suite.greatest_dimension);
}

const Suite& suite_named(const std::string& name, const Location& where, const Registry& registry) {
  const auto found = registry.suites().find(name);
  if (found == registry.suites().end())
    throw InputError(where, unknown_name("suite", name, names_of(registry.suites())));
  return found->second;
}

void require_few_variables(const Tree& entry, double variables) {
  if (variables <= max_variables_of_entry) return;
  throw InputError(entry.where, fmt::format("expected at most {:.0f} variables in all these problems together, but "
                                            "found {:.0f}",
                                            max_variables_of_entry, variables));
}

/// Which problems of a suite an entry means.
struct Members {
  const Suite& suite;
  Numbers functions;
  Numbers instances;
  Numbers dimensions;

  double count() const { return real(functions.size() * instances.size()) * real(dimensions.size()); }
  double variables() const {
    return real(functions.size() * instances.size()) * std::reduce(dimensions.begin(), dimensions.end(), 1.0);
  }
};

Members read_members(const Tree& entry, const Registry& registry) {
  const Suite& suite = suite_named(entry.at("suite").text(), entry.at("suite").where, registry);
  entry.allow_only(keys_of(suite), "key for the suite " + suite.name);
  Members members{suite, read_functions(entry.find("functions"), suite), read_instances(entry.find("instances"), suite),
                  read_dimensions(entry, suite)};
  require_few_variables(entry, members.variables());
  return members;
}

/// A problem that is computed in the process gains no time from slots, but its steps act as if it did.
void read_slots(const Tree& entry, Problem& problem) {
  if (const Tree* parallel = entry.find("parallel"))
    problem.slots = to_count(parallel->number(between(1, max_slots).whole_numbers()));
}

std::vector<Problem> read_suite(const Tree& entry, const Registry& registry) {
  const auto [suite, functions, instances, dimensions] = read_members(entry, registry);
  std::vector<Problem> problems;
  for (const std::size_t dimension : dimensions) {
    for (const std::size_t function : functions) {
      for (const std::size_t instance : instances)
        problems.push_back(suite.problem({function, instance, dimension}, entry.where));
    }
  }
  for (Problem& problem : problems) read_slots(entry, problem);
  return problems;
}

/// Reads a user's own problem, whose kind one of its keys tells. If none does, a misspelt key is reported first.
Problem read_own_problem(const Tree& definition, const Registry& registry, const std::string& default_name) {
  for (const auto& [key, kind] : registry.problem_kinds()) {
    if (definition.find(key) == nullptr) continue;
    definition.allow_only(keys_of(kind), "key of a problem");
    Problem problem = kind.read(definition);
    if (problem.id.empty()) problem.id = default_name;
    if (problem.id.empty() || definition.find("name") != nullptr) problem.id = definition.at("name").text();
    if (const Tree* maximize = definition.find("maximize")) problem.maximize = maximize->flag();
    if (const Tree* stop = definition.find("stop")) problem.stop.complete_from(*stop);
    if (!problem.simulation) read_slots(definition, problem);
    if (const Tree* earlier = definition.find("earlier")) read_earlier_results(*earlier, problem);
    return problem;
  }
  std::vector<std::string> any_key{"suite"};
  for (const auto& entry : registry.problem_kinds())
    std::ranges::copy(keys_of(entry.second), std::back_inserter(any_key));
  std::ranges::sort(any_key);
  any_key.erase(std::unique(any_key.begin(), any_key.end()), any_key.end());
  if (definition.is_map()) definition.allow_only(any_key, "key of a problem");
  std::vector<std::string> kinds = names_of(registry.problem_kinds());
  kinds.insert(kinds.begin(), "suite");
  definition.expected("a problem: a map with the key " + alternatives(kinds));
}

std::vector<Problem> read_without_noise(const Tree& entry, const Registry& registry, const std::string& default_name) {
  if (entry.is_scalar()) {
    if (entry.scalar.find('/') != std::string::npos) return {problem_by_id(entry.scalar, registry, entry.where)};
    return read_suite({.shape = Tree::Shape::map,
                       .where = entry.where,
                       .children = {Tree::of_scalar("suite", entry.scalar, entry.where)}},
                      registry);
  }
  if (entry.find("suite") != nullptr) return read_suite(entry, registry);
  return {read_own_problem(entry, registry, default_name)};
}

std::vector<Problem> read_entry(const Tree& entry, const Registry& registry, const std::string& default_name) {
  std::vector<Problem> problems = read_without_noise(entry, registry, default_name);
  if (entry.find("noise") == nullptr) return problems;
  const auto noises = read_noises(entry.at("noise"), registry);
  double variables = 0;
  for (const Problem& problem : problems) variables += real(problem.dimension()) + variables_worth_a_problem;
  require_few_variables(entry, variables * real(noises.size()));
  return under_noises(problems, noises);
}

}  // namespace

std::vector<std::string> keys_of(const Suite& suite) {
  std::vector<std::string> keys{"suite", "functions", "noise", "parallel"};
  if (suite.has_instances) keys.emplace_back("instances");
  if (suite.least_dimension > 0) keys.emplace_back("dimensions");
  return keys;
}

std::vector<std::string> keys_of(const ProblemKind& kind) {
  std::vector<std::string> keys = kind.other_keys;
  keys.insert(keys.end(), {kind.key, "name", "maximize", "stop", "noise"});
  return keys;
}

Problem problem_by_id(const std::string& id, const Registry& registry, const Location& where) {
  if (const std::size_t plus = id.find('+'); plus != std::string::npos) {
    const Problem quiet = problem_by_id(id.substr(0, plus), registry, where);
    return under_noises({quiet}, {noise_by_label(id.substr(plus + 1), registry, where)}).front();
  }
  const std::vector<std::string> parts = split_trimmed(id, '/');
  const Suite& suite = suite_named(parts.front(), where, registry);
  std::vector<std::pair<std::string, std::string>> fields{{"functions", suite.numbered ? "f" : ""}};
  if (suite.has_instances) fields.emplace_back("instances", "i");
  if (suite.least_dimension > 0) fields.emplace_back("dimensions", "n");

  Tree entry{.shape = Tree::Shape::map, .where = where, .children = {Tree::of_scalar("suite", suite.name, where)}};
  for (std::size_t i = 0; i < fields.size() && parts.size() == fields.size() + 1; ++i) {
    const auto& [key, prefix] = fields[i];
    if (!parts[i + 1].starts_with(prefix)) break;
    entry.children.push_back(Tree::of_scalar(key, parts[i + 1].substr(prefix.size()), where));
  }
  if (entry.children.size() == fields.size() + 1) {
    std::vector<Problem> problems = read_suite(entry, registry);
    if (problems.size() == 1) return std::move(problems.front());
  }
  const std::string example = suite.id_of(suite.example_member());
  throw InputError(where, fmt::format("expected a problem's id such as {}, but found {}", example, quote(id)));
}

double count_problems(const Tree& list, const Registry& registry) {
  double count = 0;
  for (const Tree& entry : list.items()) {
    const double noises = entry.find("noise") == nullptr ? 1 : real(read_noises(entry.at("noise"), registry).size());
    if (entry.find("suite") == nullptr) {
      count += noises;
      continue;
    }
    const Members members = read_members(entry, registry);
    if (entry.find("noise") != nullptr) {
      const double variables = members.variables() + (variables_worth_a_problem - 1) * members.count();
      require_few_variables(entry, noises * variables);
    }
    count += noises * members.count();
  }
  return count;
}

std::vector<Problem> read_problems(const Tree& list, const Registry& registry, const std::string& default_name) {
  std::vector<Problem> problems;
  std::map<std::string, std::size_t> lines;
  for (const Tree& entry : list.items()) {
    for (Problem& problem : read_entry(entry, registry, default_name)) {
      const auto [first, is_new] = lines.emplace(problem.id, entry.where.line);
      if (!is_new) {
        throw InputError(entry.where, fmt::format("expected each problem once, but {} is on line {} already",
                                                  quote(problem.id), first->second));
      }
      problems.push_back(std::move(problem));
    }
  }
  if (problems.empty()) list.expected("at least one problem");
  return problems;
}

}  // namespace sonde
