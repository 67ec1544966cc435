#pragma once

#include <span>
#include <string>
#include <vector>

#include <sonde/problem/variables.hpp>

namespace sonde {

/// Labels turn a point into what its user reads: names for its coordinates, and words for their places in a list.
class PointLabels {
 public:
  PointLabels() = default;
  explicit PointLabels(const Variables& variables);

  /// The text has a line for each variable: its name and its words, between tabs. It is empty for plain x1, x2, ...
  static PointLabels of_text(std::string_view text);
  std::string text() const;

  bool has_words() const { return has_words_; }

  /// It is null for a variable that takes numbers.
  const std::string* word_at(std::size_t i, double place) const;

  /// This gives a word, or a number that reads back exactly.
  std::string value_text(std::size_t i, double value) const;

  /// These two have blanks between their fields. The names are empty for plain x1, x2, ...
  std::string values_line(std::span<const double> x) const;
  std::string names_line() const;

 private:
  std::vector<std::vector<std::string>> rows_;  ///< Each has a name, and then any words.
  bool has_words_ = false;
};

/// A word with a blank or a quote gets double quotes, as CSV and Fortran read them, so that it stays one field.
std::string as_one_field(const std::string& word);

/// This puts blanks between such fields.
std::string as_fields(const std::vector<std::string>& words);

/// The number reads back exactly, and has no exponent at ordinary magnitudes.
std::string plain_number(double value);

}  // namespace sonde
