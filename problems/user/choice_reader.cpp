#include "problems/user/choice_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>

namespace sonde {
namespace {

bool is_finite_number(const Tree& value) { return std::isfinite(parse_real(value.scalar).value_or(not_a_number)); }

/// A part such as 0603, or a version such as "3.10", would reach the simulator as another text.
bool looks_like_label(const Tree& value) {
  const std::string& text = value.scalar;
  const bool is_padded = text.size() > 1 && text[0] == '0' && std::isdigit(static_cast<unsigned char>(text[1])) != 0;
  return is_finite_number(value) && (is_padded || (value.is_quoted && text != fmt::to_string(value.number())));
}

/// Numbers are ordered and words are not. A list with both is more often a slip than meant, so it must say which it is.
bool is_ordered(const Tree& item, const std::string& name) {
  const std::vector<Tree>& values = item.at("values").children;
  const auto word = std::ranges::find_if_not(values, is_finite_number);
  const Tree* ordered = item.find("ordered");
  if (ordered != nullptr && !ordered->flag()) return false;
  const auto label = std::ranges::find_if(values, looks_like_label);
  if (word == values.end() && ordered == nullptr && label != values.end()) {
    throw InputError(label->where, fmt::format("variable {}: as a number, {} would become {}; add 'ordered: false' "
                                               "to keep the values as words, or 'ordered: true'",
                                               name, quote(label->scalar), label->number()));
  }
  if (word == values.end()) return true;
  if (ordered != nullptr) {
    throw InputError(ordered->where,
                     fmt::format("variable {}: only numbers are ordered, and {} is none", name, quote(word->scalar)));
  }
  if (std::ranges::none_of(values, is_finite_number)) return false;
  throw InputError(word->where, fmt::format("variable {}: {} is a word among numbers; correct it, or add "
                                            "'ordered: false' to take them all as words",
                                            name, quote(word->scalar)));
}

Choices read_choices(const Tree& item, const std::string& name) {
  const Tree& list = item.at("values");
  if (!list.is_list() || list.children.empty()) list.expected("a list such as [steel, oak] or [1, 2.5, 10]");
  for (Tree value : list.children) {
    value.label = "values";
    const std::string& text = value.scalar;
    const bool is_plain = value.is_scalar() && !text.empty() && text.front() != ' ' && text.back() != ' ' &&
                          std::ranges::none_of(text, [](unsigned char c) { return c < ' '; });
    if (!is_plain) value.expected("a number, or a word on one line; write \"null\" and the like in quotes");
  }
  const bool has_order = is_ordered(item, name);
  Choices choices;
  std::set<std::string> seen;
  for (const Tree& value : list.children) {
    if (has_order) choices.numbers.push_back(value.number() + 0.0);
    if (!has_order) choices.words.push_back(value.scalar);
    if (!seen.insert(has_order ? fmt::to_string(choices.numbers.back()) : value.scalar).second)
      throw InputError(value.where,
                       fmt::format("variable {}: {} is among its values twice", name, quote(value.scalar)));
  }
  std::ranges::sort(choices.numbers);
  return choices;
}

}  // namespace

void add_listed_variable(Problem& problem, const std::string& name, const Tree& item) {
  for (const Tree& property : item.children) {
    if (property.key != "name" && property.key != "values" && property.key != "ordered" && property.key != "start")
      throw InputError(property.key_location(),
                       fmt::format("variable {}: '{}' does not go with 'values'", name, property.key));
  }
  const auto choices = std::make_shared<const Choices>(read_choices(item, name));
  Variables alone;
  alone.add({.name = name, .choices = choices});
  Variable variable = alone[0];
  variable.scale = 0;
  const double usual = choices->words.empty() ? choices->numbers[(choices->size() - 1) / 2] : 0;
  const Tree* start = item.find("start");
  problem.add_variable(variable, start != nullptr ? read_allowed_value(*start, alone, 0) : usual);
}

double read_allowed_value(const Tree& written, const Variables& variables, std::size_t i) {
  const Variable variable = variables[i];
  if (variables.is_unordered(i)) {
    const std::vector<std::string>& words = variable.choices->words;
    const auto found = std::ranges::find(words, written.text());
    if (found == words.end())
      throw InputError(written.where, unknown_name("value of " + variable.name, written.text(), words));
    return static_cast<double>(found - words.begin());
  }
  Variables alone;
  alone.add(variable);
  Vector allowed{written.number()};
  alone.project(allowed);
  if (std::abs(allowed[0] - written.number()) <= 1e-9 * variable.granularity) return allowed[0];
  if (variable.choices) written.expected(fmt::format("one of {}", fmt::join(variable.choices->numbers, ", ")));
  written.expected(fmt::format(
      "{} in [{}, {}]", variable.granularity > 0 ? fmt::format("a multiple of {}", variable.granularity) : "a number",
      variable.lower, variable.upper));
}

}  // namespace sonde
