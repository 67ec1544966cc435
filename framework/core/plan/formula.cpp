#include "framework/core/plan/formula.hpp"

#include <fmt/core.h>

#include <array>

#include "framework/core/base/append_once.hpp"
#include "framework/core/base/words.hpp"

namespace sonde {
namespace {

constexpr std::array<std::string_view, 11> quantity_names{"n",        "budget",      "evaluations", "stagnation",
                                                          "restarts", "constraints", "noisy",       "incumbent",
                                                          "slots",    "earlier",     "discrete"};

/// The first two quantities are known before a run.
constexpr std::size_t fixed_quantities = 2;

std::array<double, quantity_names.size()> in_order(const Quantities& q) {
  return {q.n,         q.budget, q.evaluations, q.stagnation, q.restarts, q.constraints, q.noisy ? 1.0 : 0.0,
          q.incumbent, q.slots,  q.earlier,     q.discrete};
}

std::vector<std::string> quantities_and(const std::vector<std::string>& numbers) {
  std::vector<std::string> names(quantity_names.begin(), quantity_names.end());
  names.insert(names.end(), numbers.begin(), numbers.end());
  return names;
}

}  // namespace

std::vector<std::string> qualified_names(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return std::isalnum(c) == 0 && c != '_' && c != '.'; }, ' ');
  std::vector<std::string> names;
  for (const std::string_view word : words_of(text)) {
    const bool is_name = std::isalpha(static_cast<unsigned char>(word[0])) != 0 || word[0] == '_';
    if (is_name && word.find('.') != std::string_view::npos) append_once(names, std::string(word));
  }
  return names;
}

bool is_quantity(std::string_view name) { return std::ranges::count(quantity_names, name) > 0; }

Formula::Formula(std::string text, Range range, Location where, std::string subject,
                 const std::vector<std::string>& named_numbers)
    : text_(std::move(text)), range_(range), where_(std::move(where)), subject_(std::move(subject)) {
  if (const auto number = parse_real(text_)) {
    constant_ = checked(*number, nullptr);
    return;
  }
  std::vector<std::string> names = quantities_and(named_numbers);
  for (const std::string& name : named_numbers.empty() ? named_numbers : qualified_names(text_)) {
    const std::string number = name.substr(name.rfind('.') + 1);
    if (std::ranges::count(named_numbers, number) == 0)
      throw InputError(
          where_, fmt::format("{}: in {}, {}", subject_, quote(name), unknown_name("number", number, named_numbers)));
    names.push_back(name);
  }
  Expression compiled(text_, names, where_, subject_);
  bool is_constant = true;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!compiled.uses(i)) continue;
    is_constant = false;
    varies_ = varies_ || i >= fixed_quantities;
    if (i >= quantity_names.size()) numbers_.push_back(names[i]);
  }
  if (is_constant) constant_ = checked(compiled({}), nullptr);
}

Expression Formula::compile() const { return {text_, quantities_and(numbers_), where_, subject_}; }

double Formula::value(Expression& compiled, const Quantities& quantities, std::span<const double> numbers) const {
  const auto known = in_order(quantities);
  if (numbers.empty()) return checked(compiled(known), &quantities);
  Vector values(known.begin(), known.end());
  values.insert(values.end(), numbers.begin(), numbers.end());
  return checked(compiled(values), &quantities);
}

double Formula::value(const Quantities& quantities) const {
  if (constant_) return *constant_;
  Expression compiled = compile();
  return value(compiled, quantities);
}

double Formula::checked(double value, const Quantities* quantities) const {
  const double used = range_.whole ? round_nearest(value) : value;
  if (range_.contains(used)) return used;
  std::string found = "found " + quote(text_);
  if (quantities != nullptr) {
    found = fmt::format("{} is {} for n = {}", quote(text_), value, quantities->n);
    if (varies_) found += fmt::format(" after {} evaluations", quantities->evaluations);
  }
  throw InputError(where_, fmt::format("{}: expected {}, but {}", subject_, range_.text(), found));
}

std::string Formula::canonical() const { return constant_ ? fmt::format("{}", *constant_) : without_blanks(text_); }

}  // namespace sonde
