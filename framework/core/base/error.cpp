#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include <sonde/base/error.hpp>

#include "framework/core/base/words.hpp"

namespace sonde {
namespace {

bool same_letter(char a, char b) {
  return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

/// This counts the edits between two words. A swap of neighbours counts as one.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> edits(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) edits[i][0] = i;
  for (std::size_t j = 0; j <= b.size(); ++j) edits[0][j] = j;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = edits[i - 1][j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1);
      edits[i][j] = std::min({replaced, edits[i - 1][j] + 1, edits[i][j - 1] + 1});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        edits[i][j] = std::min(edits[i][j], edits[i - 2][j - 2] + 1);
      }
    }
  }
  return edits[a.size()][b.size()];
}

std::string nearest(std::string_view name, const std::vector<std::string>& known) {
  name = name.substr(0, 64);
  std::string best;
  std::size_t least = std::max<std::size_t>(2, name.size() / 3) + 1;
  for (const std::string& candidate : known) {
    const std::size_t distance = edit_distance(name, candidate);
    if (distance < least && distance < std::max(name.size(), candidate.size())) {
      least = distance;
      best = candidate;
    }
  }
  if (!best.empty() || name.size() < 3) return best;
  const auto longer = std::ranges::find_if(known, [&](const auto& word) { return word.starts_with(name); });
  return longer == known.end() ? best : *longer;
}

}  // namespace

std::string located(const Location& where, const std::string& cause) {
  if (where.file.empty()) return cause;
  if (where.line == 0) return fmt::format("{}: {}", where.file, cause);
  return fmt::format("{}:{}: {}", where.file, where.line, cause);
}

InputError::InputError(const std::string& cause) : std::runtime_error(cause) {}

InputError::InputError(const Location& where, const std::string& cause) : std::runtime_error(located(where, cause)) {}

std::string alternatives(const std::vector<std::string>& names) {
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) text += i + 1 == names.size() ? " or " : ", ";
    text += names[i];
  }
  return text;
}

std::string unknown_name(std::string_view what, std::string_view name, const std::vector<std::string>& known) {
  constexpr std::size_t few = 16;
  std::string message = fmt::format("unknown {} {}", what, quote(name));
  if (known.empty()) return message + "; there is none";
  const std::string guess = nearest(name, known);
  if (!guess.empty()) message += fmt::format(" (did you mean '{}'?)", guess);
  if (known.size() <= few) message += "; expected " + alternatives(known);
  return message;
}

std::string quote(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 80);
  const auto inside_character = [&] { return (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U; };
  while (length > 0 && length < text.size() && inside_character()) --length;
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return c < ' '; }, ' ');
  return fmt::format("'{}{}'", shown, length < text.size() ? "..." : "");
}

}  // namespace sonde
