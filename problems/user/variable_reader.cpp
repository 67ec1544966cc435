#include "problems/user/variable_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "framework/core/plan/formula.hpp"
#include "problems/user/choice_reader.hpp"
#include "problems/user/distributions.hpp"

namespace sonde {
namespace {

constexpr std::array<const char*, 7> property_keys{"lower", "upper", "start",       "granularity",
                                                   "type",  "scale", "distribution"};

/// A lookup returns the value of one of a variable's properties, or null if that is not given.
using PropertyLookup = std::function<const Tree*(const char* key)>;

double property_value(const Tree* value, const char* key, const Range& range, std::size_t n, double otherwise) {
  if (value == nullptr) return otherwise;
  if (!value->is_scalar()) value->expected(range.text());
  const Formula formula(value->scalar, range, value->where, key);
  if (formula.varies()) value->expected("a number, or an expression in n alone");
  return formula.value({.n = real(n), .budget = not_a_number});
}

/// Returns the allowed value nearest to the median, else to the middle of the bounds, or to zero if they have no
/// middle.
double default_start(const Variable& variable, bool logarithmic) {
  const double middle =
      logarithmic ? std::sqrt(variable.lower) * std::sqrt(variable.upper) : variable.lower / 2 + variable.upper / 2;
  Vector start{std::isfinite(middle) ? middle : 0};
  if (variable.distribution) start[0] = variable.distribution->quantile(0.5);
  Variables alone;
  alone.add(variable);
  alone.project(start);
  return start[0];
}

bool is_multiple(double value, double granularity) {
  return granularity == 0 || std::abs(value - nearest_multiple(value, granularity)) <= 1e-9 * granularity;
}

std::string property_word(const Tree* value, const char* key, const std::vector<std::string>& choices) {
  if (value == nullptr) return choices.front();
  if (!value->is_scalar() || std::ranges::count(choices, value->scalar) == 0) {
    throw InputError(value->where,
                     fmt::format("{}: expected {}, but found {}", key, alternatives(choices), quote(value->flow())));
  }
  return value->scalar;
}

/// Reads one variable, checks that its properties agree, and adds it to the problem.
void add_checked(Problem& problem, const std::string& name, const PropertyLookup& lookup, std::size_t n,
                 const Location& where) {
  const auto read = [&](const char* key, const Range& range, double otherwise) {
    return property_value(lookup(key), key, range, n, otherwise);
  };
  const auto refuse = [&](const char* key, const std::string& cause) {
    throw InputError(lookup(key) != nullptr ? lookup(key)->where : where, fmt::format("variable {}: {}", name, cause));
  };
  const std::string type = property_word(lookup("type"), "type", {"real", "integer", "binary"});
  const Range bound = type == "binary" ? between(0, 1) : any_number().or_infinite();
  Variable variable{
      name, read("lower", bound, bound.low), read("upper", bound, bound.high),
      type == "real" ? read("granularity", at_least(0), 0) : read("granularity", at_least(1).whole_numbers(), 1)};
  const auto bounds = [&] { return fmt::format("[{}, {}]", variable.lower, variable.upper); };
  if (variable.lower > variable.upper || variable.lower == infinity || variable.upper == -infinity) {
    refuse("lower", "expected lower <= upper, but the bounds are " + bounds());
  }
  if (const Tree* distribution = lookup("distribution"); distribution != nullptr && !distribution->is_empty())
    read_distribution(*distribution, variable);
  if (variable.distribution && std::isinf(variable.upper - variable.lower)) {
    constexpr double tail = 0.01;  // Nearly all of its values then lie within ten scaled units, as between bounds.
    variable.scale = (variable.distribution->quantile(1 - tail) - variable.distribution->quantile(tail)) / 10;
  }
  const bool logarithmic = property_word(lookup("scale"), "scale", {"linear", "log"}) == "log";
  if (logarithmic && (variable.lower <= 0 || std::isinf(variable.upper))) {
    refuse("scale", "a log scale needs two finite bounds above 0, but they are " + bounds());
  }
  const double middle = default_start(variable, logarithmic);
  if (!is_multiple(middle, variable.granularity)) {
    refuse("granularity", fmt::format("no multiple of {} lies in {}", variable.granularity, bounds()));
  }
  const double start = read("start", any_number(), middle);
  if (start < variable.lower || start > variable.upper) {
    refuse("start", fmt::format("expected a start in {}, but found {}", bounds(), start));
  }
  if (!is_multiple(start, variable.granularity)) {
    refuse("start",
           fmt::format("expected a start that is a multiple of {}, but found {}", variable.granularity, start));
  }
  if (logarithmic) problem.logarithmic.push_back(problem.dimension());
  problem.add_variable(variable, start);
  // Bounds such as ±1e20 usually stand for none, and a tenth of their range would be a useless step.
  constexpr double vast_range = 1e19;
  constexpr double vast_ratio_to_start = 1e12;
  const bool is_as_good_as_unbounded =
      variable.upper - variable.lower >= std::max(vast_range, vast_ratio_to_start * std::abs(start));
  if (!logarithmic && !variable.distribution && is_as_good_as_unbounded) {
    problem.variables.rescale(problem.dimension() - 1, default_scale(-infinity, infinity, start));
  }
}

Problem read_named(const Tree& definition, const Tree& list) {
  std::vector<std::string> keys(property_keys.begin(), property_keys.end());
  for (const Tree& short_form : definition.children) {
    if (const std::string& key = short_form.key; key == "dimension" || std::ranges::count(keys, key) > 0) {
      throw InputError(short_form.key_location(), fmt::format("'{}' does not go with a list of variables", key));
    }
  }
  if (!list.is_list() || list.children.empty() || list.children.size() > max_dimension) {
    list.expected(fmt::format("a list of 1 to {} variables", max_dimension));
  }
  keys.insert(keys.end(), {"name", "values", "ordered"});
  Problem problem;
  std::set<std::string> names;
  for (const Tree& item : list.children) {
    item.allow_only(keys, "key of a variable");
    const Tree* given = item.find("name");
    const std::string name = given != nullptr ? given->text() : fmt::format("x{}", problem.dimension() + 1);
    if (!names.insert(name).second) throw InputError(item.where, "two variables are named " + quote(name));
    if (item.find("values") != nullptr) {
      add_listed_variable(problem, name, item);
      continue;
    }
    if (const Tree* ordered = item.find("ordered"))
      throw InputError(ordered->where, "'ordered' goes only with 'values'");
    add_checked(
        problem, name, [&](const char* key) { return item.find(key); }, list.children.size(), item.where);
  }
  return problem;
}

/// Takes the dimension from its key, or else from the first list. All lists must have that length.
std::size_t short_form_dimension(const Tree& definition) {
  const Tree* given = definition.find("dimension");
  std::size_t n = given != nullptr ? to_count(given->number(between(1, max_dimension).whole_numbers())) : 0;
  for (const char* key : property_keys) {
    const Tree* values = definition.find(key);
    if (values == nullptr || !values->is_list()) continue;
    if (n == 0) n = std::clamp<std::size_t>(values->children.size(), 1, max_dimension);
    if (values->children.size() != n) values->expected(fmt::format("one number or a list of {}", n));
  }
  if (n == 0) throw InputError(definition.where, "expected a 'dimension' or a list of 'variables'");
  return n;
}

Problem read_short_form(const Tree& definition) {
  const std::size_t n = short_form_dimension(definition);
  Problem problem;
  for (std::size_t i = 0; i < n; ++i) {
    const auto lookup = [&](const char* key) {
      const Tree* values = definition.find(key);
      return values != nullptr && values->is_list() ? &values->children[i] : values;
    };
    add_checked(problem, fmt::format("x{}", i + 1), lookup, n, definition.where);
  }
  return problem;
}

/// A further start names the variables in which it differs from the first, or lists them all.
Vector read_further_start(const Tree& start, const Problem& problem) {
  const std::vector<std::string>& names = problem.variables.names();
  if (start.is_map()) start.allow_only(names, "variable");
  if (!start.is_map() && start.children.size() != names.size()) {
    throw InputError(start.where,
                     fmt::format("starts: expected a map such as {{{}: ...}} or a list of {} values, but found {}",
                                 names.front(), names.size(), quote(start.flow())));
  }
  Vector x = problem.start;
  for (std::size_t k = 0; k < start.children.size(); ++k) {
    Tree value = start.children[k];
    const std::size_t i =
        start.is_map() ? static_cast<std::size_t>(std::ranges::find(names, value.key) - names.begin()) : k;
    value.label = "starts: " + names[i];
    x[i] = read_allowed_value(value, problem.variables, i);
  }
  return x;
}

bool has_start(const Tree& map) { return map.find("start") != nullptr; }

}  // namespace

std::vector<std::string> with_variable_keys(std::vector<std::string> keys) {
  keys.insert(keys.end(), {"variables", "dimension", "correlations", "starts", "earlier"});
  keys.insert(keys.end(), property_keys.begin(), property_keys.end());
  return keys;
}

Problem read_variables(const Tree& definition) {
  const Tree* list = definition.find("variables");
  Problem problem = list != nullptr ? read_named(definition, *list) : read_short_form(definition);
  if (const Tree* correlations = definition.find("correlations")) read_correlations(*correlations, problem.variables);
  if (const Tree* starts = definition.find("starts")) {
    for (const Tree& start : starts->items()) problem.other_starts.push_back(read_further_start(start, problem));
  }
  problem.starts_from_earlier =
      list != nullptr ? std::ranges::none_of(list->children, has_start) : !has_start(definition);
  return problem;
}

}  // namespace sonde
