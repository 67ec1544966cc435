#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <sonde/base/error.hpp>

namespace sonde {

/// Words are the pieces between blanks, tabs and line ends.
std::vector<std::string_view> words_of(std::string_view text);

/// The list has blanks between its words.
bool is_one_of(std::string_view word, std::string_view list);

/// This replaces each occurrence of `part`.
std::string replaced(std::string_view text, std::string_view part, std::string_view replacement);

std::string without_digits(std::string text);

/// Only ASCII letters change.
std::string upper_case(std::string_view text);

/// This makes another program's bytes fit for a terminal and for a table: all but ASCII text and line ends becomes '?'.
std::string printable(std::string_view bytes);

/// This splits a text at the separators, and drops the blanks around the pieces.
std::vector<std::string> split_trimmed(std::string_view text, char separator);

/// The result reads "1 run" or "2 runs".
std::string counted(std::size_t count, std::string_view noun);

/// The result reads "file:line: cause", as an InputError does.
std::string located(const Location& where, const std::string& cause);

/// This quotes the text so that a shell takes it as one word.
std::string shell_quoted(const std::string& word);

}  // namespace sonde
