#include "problems/command/output_roles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace sonde {
namespace {

Field role_named(const Tree& role) {
  const std::vector<std::string> roles{"objective", "constraint", "hard_constraint", "ignore",
                                       "charged",   "equality",   "response"};
  const auto found = std::ranges::find(roles, role.text());
  if (found == roles.end()) role.expected(alternatives(roles));
  return static_cast<Field>(found - roles.begin());
}

}  // namespace

std::vector<std::string> OutputRoles::names_of_outputs() const {
  if (names.empty()) return {};
  std::vector<std::string> ordered{"objective"};
  std::vector<std::string> responses;
  for (std::size_t k = 0; k < fields.size(); ++k) {
    if (fields[k] == Field::objective) ordered.front() = names[k];
    if (is_constraint(fields[k])) ordered.push_back(names[k]);
    if (fields[k] == Field::response) responses.push_back(names[k]);
  }
  ordered.insert(ordered.end(), responses.begin(), responses.end());
  return ordered;
}

std::vector<std::string> OutputRoles::columns() const {
  std::vector<std::string> all = names;
  all.resize(fields.size());
  std::size_t constraints = 0;
  std::size_t responses = 0;
  for (std::size_t k = 0; k < fields.size(); ++k) {
    if (fields[k] == Field::ignore) all[k].clear();
    if (!names.empty()) continue;
    if (fields[k] == Field::objective) all[k] = "objective";
    if (fields[k] == Field::charged) all[k] = "charged";
    if (is_constraint(fields[k])) all[k] = fmt::format("constraint{}", ++constraints);
    if (fields[k] == Field::response) all[k] = fmt::format("response{}", ++responses);
  }
  return all;
}

OutputRoles read_output_roles(const Tree& outputs, const Variables& variables) {
  constexpr double longest_series = 1e5;
  OutputRoles roles;
  std::set<std::string> taken(variables.names().begin(), variables.names().end());
  for (const Tree& output : outputs.is_map() ? outputs.children : outputs.items()) {
    const bool is_series = output.is_map() && output.children.size() == 1;
    if (is_series && outputs.is_list() && !parse_real(output.children[0].scalar))
      throw InputError(output.where,
                       "outputs: expected names between braces, as in {mass: objective, stress: constraint}");
    Tree role = is_series ? Tree::of_scalar("", output.children[0].key, output.where) : output;
    role.label = outputs.is_map() ? fmt::format("{}: {}", outputs.subject(), output.key) : outputs.subject();
    const std::size_t count =
        is_series ? to_count(output.children[0].number(between(1, longest_series).whole_numbers())) : 1;
    roles.fields.insert(roles.fields.end(), count, role_named(role));
    for (std::size_t k = 1; outputs.is_map() && k <= count; ++k) {
      const std::string& name = roles.names.emplace_back(is_series ? output.key + std::to_string(k) : output.key);
      if (!taken.insert(name).second)
        throw InputError(output.key_location(),
                         fmt::format("outputs: {} also names a variable or another output", quote(name)));
    }
  }
  const auto objectives = std::ranges::count(roles.fields, Field::objective);
  if (objectives > 1 || (objectives == 0 && std::ranges::count(roles.fields, Field::response) == 0)) {
    throw InputError(
        outputs.where,
        fmt::format("{}: expected exactly one objective, but found {}; an output that is only analyzed is a response",
                    outputs.subject(), objectives));
  }
  return roles;
}

}  // namespace sonde
