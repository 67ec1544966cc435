#include "framework/core/base/unicode.hpp"

#include <algorithm>
#include <boost/locale/utf.hpp>

namespace sonde {
namespace {

using Utf8 = boost::locale::utf::utf_traits<char>;

template <class Change>
std::string with_each_character(std::string_view text, const Change& change) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) return std::string(text);
  std::string changed;
  while (!text.empty()) Utf8::encode(change(take_character(text)), std::back_inserter(changed));
  return changed;
}

}  // namespace

char32_t take_character(std::string_view& text) {
  const auto* next = text.begin();
  char32_t character = Utf8::decode(next, text.end());
  if (!boost::locale::utf::is_valid_codepoint(character)) {
    character = static_cast<unsigned char>(text[0]);
    next = text.begin() + 1;
  }
  text = {next, text.end()};
  return character;
}

bool is_unprintable(char32_t character) {
  return character < ' ' || (character >= 0x7F && character < 0xA0) || character == 0xFFFE || character == 0xFFFF;
}

std::string as_utf8(std::string_view text) {
  return with_each_character(text, [](char32_t character) { return character; });
}

std::string as_document_text(std::string_view text) {
  return with_each_character(text, [](char32_t character) {
    return is_unprintable(character) && character != '\n' && character != '\r' && character != '\t' ? U' ' : character;
  });
}

}  // namespace sonde
