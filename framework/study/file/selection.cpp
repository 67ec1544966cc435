#include "framework/study/file/selection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "framework/core/base/words.hpp"

namespace sonde {
namespace {

constexpr std::size_t max_selected = 1'000'000;

/// The first and the last number of "3" or "1-24".
std::pair<std::size_t, std::size_t> read_span(std::string text, const Tree& item, const Range& range) {
  constexpr std::string_view en_dash = "\u2013";
  if (const std::size_t dash = text.find(en_dash); dash != std::string::npos) text.replace(dash, en_dash.size(), "-");
  const std::vector<std::string> ends = split_trimmed(text, '-');
  const double first = parse_real(ends.front()).value_or(not_a_number);
  const double last = parse_real(ends.back()).value_or(not_a_number);
  if (ends.size() > 2 || !range.contains(first) || !range.contains(last) || first > last) {
    item.expected(range.text() + ", a rising range such as 1-5, or a list of those");
  }
  return {static_cast<std::size_t>(first), static_cast<std::size_t>(last)};
}

}  // namespace

std::vector<std::size_t> read_selection(const Tree& selection, std::size_t least, std::size_t greatest) {
  const Range range = between(real(least), real(greatest)).whole_numbers();
  std::vector<std::size_t> numbers;
  std::unordered_set<std::size_t> seen;
  for (const Tree& item : selection.items()) {
    for (const std::string& piece : split_trimmed(item.text(), ',')) {
      const auto [first, last] = read_span(piece, item, range);
      if (numbers.size() + (last - first) >= max_selected)
        item.expected(fmt::format("at most {} values", max_selected));
      for (std::size_t number = first; number <= last; ++number) {
        if (!seen.insert(number).second) selection.expected(fmt::format("each value once, {} too", number));
        numbers.push_back(number);
      }
    }
  }
  if (numbers.empty()) selection.expected("at least one value");
  return numbers;
}

}  // namespace sonde
