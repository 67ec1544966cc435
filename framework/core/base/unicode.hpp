#pragma once

#include <string>
#include <string_view>

namespace sonde {

/// Removes the first character from a text that is not empty. A byte that is not UTF-8 is read as Latin-1.
char32_t take_character(std::string_view& text);

/// The text as valid UTF-8. Bytes that are not are read as Latin-1, as in an old file's name.
std::string as_utf8(std::string_view text);

/// The same, with a blank for each character that XML or a spreadsheet would reject. Tabs and line ends stay.
std::string as_document_text(std::string_view text);

/// Whether it is a control character, or one of the two that XML excludes.
bool is_unprintable(char32_t character);

}  // namespace sonde
