#include "problems/user/word_tests.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <utility>

namespace sonde {
namespace {

bool is_of_a_name(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '.' || (c & 0x80) != 0;
}

std::string_view after_blanks(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(" \t\n"), text.size()));
}

/// Removes a name, a number or any other character from the front.
std::string_view take_token(std::string_view& text) {
  const auto name = static_cast<std::size_t>(std::ranges::find_if_not(text, is_of_a_name) - text.begin());
  const std::string_view token = text.substr(0, std::max<std::size_t>(1, name));
  text.remove_prefix(token.size());
  return token;
}

/// The list is empty for any name but that of a variable with words.
std::span<const std::string> words_of_variable(std::string_view name, const Variables& variables) {
  for (const std::size_t i : variables.unordered()) {
    if (variables.names()[i] == name) return variables.choices(i)->words;
  }
  return {};
}

/// Removes a word from the front: one in quotes, or else the longest of the list, or else a name that is not listed.
std::string take_word(std::string_view& text, std::span<const std::string> words) {
  if (const std::size_t close = text.find(text.substr(0, 1), 1);
      (text.starts_with('"') || text.starts_with('\'')) && close != std::string_view::npos) {
    return std::string(std::exchange(text, text.substr(close + 1)).substr(1, close - 1));
  }
  auto length = static_cast<std::size_t>(std::ranges::find_if_not(text, is_of_a_name) - text.begin());
  for (const std::string& word : words) {
    const bool is_whole = text.starts_with(word) && (word.size() == text.size() || !is_of_a_name(text[word.size()]));
    if (is_whole) length = std::max(length, word.size());
  }
  return std::string(std::exchange(text, text.substr(length)).substr(0, length));
}

/// Tells whether arithmetic binds to an operand more tightly than its comparison does.
bool is_arithmetic(char c) { return std::string_view("+-*/^").find(c) != std::string_view::npos; }

}  // namespace

Tree with_places_for_words(Tree formula, const Variables& variables) {
  if (variables.unordered().empty()) return formula;
  std::string rewritten;
  for (std::string_view rest = formula.text(); !rest.empty();) {
    const std::string_view token = take_token(rest);
    const std::size_t last = rewritten.find_last_not_of(" \t\n");
    const bool follows_arithmetic = last != std::string::npos && is_arithmetic(rewritten[last]);
    rewritten += token;
    const std::span<const std::string> words = words_of_variable(token, variables);
    if (words.empty()) continue;

    const std::string_view sign = after_blanks(rest).substr(0, 2);
    rest = after_blanks(after_blanks(rest).substr(sign.size()));
    const std::string word = take_word(rest, words);
    const bool leads_arithmetic = !after_blanks(rest).empty() && is_arithmetic(after_blanks(rest).front());
    if ((sign != "==" && sign != "!=") || follows_arithmetic || leads_arithmetic) {
      throw InputError(formula.where,
                       fmt::format("{0}: {1} takes words, so a formula can only test it, as in ({1} == {2} ? 1 : 2)",
                                   formula.subject(), token, words.front()));
    }
    const auto found = std::ranges::find(words, word);
    if (found == words.end())
      throw InputError(formula.where,
                       unknown_name("value of " + std::string(token), word, {words.begin(), words.end()}));
    rewritten += fmt::format(" {} {}", sign, found - words.begin());
  }
  formula.scalar = std::move(rewritten);
  return formula;
}

InputError with_words_for_places(const InputError& error, const Variables& variables) {
  std::string message;
  for (std::string_view rest = error.what(); !rest.empty();) {
    const std::string_view token = take_token(rest);
    message += token;
    const std::span<const std::string> words = words_of_variable(token, variables);
    if (words.empty() || !(rest.starts_with(" == ") || rest.starts_with(" != "))) continue;
    message += std::exchange(rest, rest.substr(4)).substr(0, 4);
    const std::string_view digits = take_token(rest);
    const double place = parse_real(digits).value_or(infinity);  // A long quotation may be cut here.
    message += place < real(words.size()) ? words[to_count(place)] : digits;
  }
  return InputError(message);
}

}  // namespace sonde
