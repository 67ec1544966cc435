#include "problems/command/placeholder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <regex>
#include <utility>

#include "framework/core/base/words.hpp"
#include "framework/core/problem/point_labels.hpp"

namespace sonde {
namespace {

std::string name_in(std::string_view inside) { return split_trimmed(inside, ':').front(); }

/// A format has these parts in C's, Python's and Fortran's notation alike.
struct Format {
  std::string flags;
  std::string width;
  std::string decimals;
  char type = 0;
};

Format parse_format(const std::string& text) {
  static const std::regex fortran(R"((F|ES|E|I|A)(\d{1,3})(?:\.(\d{1,2}))?)", std::regex::icase);
  static const std::regex usual(R"((%?)([<>-]?\+?#?0?)(\d{0,3})(?:\.(\d{1,2}))?([feEgGds]))");
  std::smatch parts;
  if (std::regex_match(text, parts, usual)) {
    const bool is_right_aligned_word = parts[1] == "%" && parts[5] == "s" && parts[2].length() == 0;
    return {is_right_aligned_word ? ">" : replaced(parts[2].str(), "-", "<"), parts[3], parts[4], parts[5].str()[0]};
  }
  if (!std::regex_match(text, parts, fortran)) return {};
  const char letter = upper_case(parts[1].str())[0];
  // Without its point, Fortran would read the last digits of a real as decimals.
  return {letter == 'F' ? "#" : "", parts[2], parts[3], "fEds"[std::string_view("FEIA").find(letter)]};
}

bool takes_whole_numbers(const Variable& variable) {
  const auto is_whole = [](double value) { return value == std::round(value); };
  if (variable.choices) return std::ranges::all_of(variable.choices->numbers, is_whole);
  return variable.granularity > 0 ? is_whole(variable.granularity)
                                  : variable.lower == variable.upper && is_whole(variable.lower);
}

}  // namespace

Placeholder::Placeholder(std::string_view inside, const Variables& variables, const Location& where) {
  const std::vector<std::string>& names = variables.names();
  const auto found = std::ranges::find(names, name_in(inside));
  if (found == names.end()) throw InputError(where, unknown_name("placeholder", name_in(inside), names));
  place_ = static_cast<std::size_t>(found - names.begin());
  variable_ = variables[place_];
  if (const std::size_t colon = inside.find(':'); colon != std::string_view::npos)
    read_format(inside.substr(colon + 1), where);

  Vector widest{variable_.lower, variable_.upper};
  for (std::size_t k = 0; variables.is_unordered(place_) && k < variable_.choices->size(); ++k)
    widest.push_back(real(k));
  try {
    for (const double value : widest) text_of(std::isfinite(value) ? value : 0);
  } catch (const std::length_error& error) {
    throw InputError(where, error.what());
  }
}

void Placeholder::read_format(std::string_view written, const Location& where) {
  const auto [flags, width, decimals, type] = parse_format(split_trimmed(written, '\n').front());
  const auto refuse = [&](std::string_view expected) {
    throw InputError(
        where, fmt::format("the format of {}: expected {}, but found {}", variable_.name, expected, quote(written)));
  };
  const bool takes_words = variable_.choices && !variable_.choices->words.empty();
  const bool is_plain = decimals.empty() && flags.find_first_of("+#0") == std::string::npos;
  if (takes_words && (type != 's' || !is_plain)) refuse("one for words, such as 8s or A8");
  if (!takes_words && (type == 0 || type == 's')) refuse("one such as 10.4f, %12.5e, F10.4 or 5d");
  if (type == 'd' && (!takes_whole_numbers(variable_) || !decimals.empty()))
    refuse("one with decimals such as 10.4f, since it need not be a whole number");
  width_ = to_count(parse_real(width).value_or(0));
  const std::string precision = type == 'd' ? ".0f" : (decimals.empty() ? "" : "." + decimals) + type;
  format_ = fmt::format("{{:{}{}{}}}", flags, width, precision);
  constexpr double usual_decimals = 6;
  if (type == 'f') resolution_ = 1 / std::pow(10.0, parse_real(decimals).value_or(usual_decimals));
}

std::string Placeholder::unchecked_text_of(double value) const {
  const bool takes_words = variable_.choices && !variable_.choices->words.empty();
  if (format_.empty()) return takes_words ? variable_.choices->words.at(to_count(value)) : plain_number(value);
  return takes_words ? fmt::format(fmt::runtime(format_), variable_.choices->words.at(to_count(value)))
                     : fmt::format(fmt::runtime(format_), value);
}

std::string Placeholder::text_of(double value) const {
  std::string text = unchecked_text_of(value);
  const auto characters = std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
  if (width_ > 0 && std::cmp_greater(characters, width_))
    throw std::length_error(fmt::format("{} = {} does not fit into its {} columns", variable_.name, text, width_));
  return text;
}

std::vector<PlaceholderSpan> find_placeholders(std::string_view text, const Variables& variables) {
  std::vector<PlaceholderSpan> spans;
  for (std::size_t open = text.find("{{"); open != std::string_view::npos; open = text.find("{{", open + 1)) {
    const std::size_t close = std::min(text.find_first_of("{}\n", open + 2), text.size());
    const std::string_view inside = text.substr(open + 2, close - open - 2);
    const std::string name = inside.empty() ? "" : name_in(inside);
    const bool names_variable = std::ranges::count(variables.names(), name) > 0;
    const bool is_name = !name.empty() && (std::isalpha(static_cast<unsigned char>(name[0])) != 0 || name[0] == '_');
    const bool is_closed = text.substr(close).starts_with("}}");
    if (names_variable || (is_name && is_closed)) spans.push_back({open, close + 2, inside, names_variable, is_closed});
  }
  return spans;
}

}  // namespace sonde
