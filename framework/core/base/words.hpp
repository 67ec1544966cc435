#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sonde {

/// The pieces between blanks, tabs and line ends.
std::vector<std::string_view> words_of(std::string_view text);

/// Whether the word is among those of the list, which has blanks between them.
bool is_one_of(std::string_view word, std::string_view list);

/// With each occurrence of `part` replaced.
std::string replaced(std::string_view text, std::string_view part, std::string_view replacement);

/// For ASCII letters.
std::string upper_case(std::string_view text);

/// Another program's bytes, fit for a terminal and for a table: all but ASCII text and line ends becomes '?'.
std::string printable(std::string_view bytes);

/// The pieces of a text between separators, without the blanks around them.
std::vector<std::string> split_trimmed(std::string_view text, char separator);

/// "1 run", "2 runs".
std::string counted(std::size_t count, std::string_view noun);

/// One word for a shell.
std::string shell_quoted(const std::string& word);

}  // namespace sonde
