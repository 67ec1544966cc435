#pragma once

#include <string>

#include <sonde/base/error.hpp>
#include <sonde/problem/variables.hpp>

namespace sonde {

/// A placeholder such as {{width}} or {{width:10.4f}} stands for a variable's value in a text.
class Placeholder {
 public:
  /// Reads what lies between the braces. Throws an InputError for an unknown name, or a format that does not suit.
  Placeholder(std::string_view inside, const Variables& variables, const Location& where);

  std::size_t variable() const { return place_; }

  /// A format with fixed decimals writes only multiples of this. It is 0 for any other format.
  double resolution() const { return resolution_; }

  /// Throws a std::length_error if the text is wider than its format, since it would shift the columns after it.
  std::string text_of(double value) const;
  std::string unchecked_text_of(double value) const;

 private:
  void read_format(std::string_view written, const Location& where);

  std::size_t place_ = 0;
  Variable variable_;
  std::string format_;  ///< It is in fmt's form, or empty.
  std::size_t width_ = 0;
  double resolution_ = 0;
};

/// This is where a placeholder lies in a text, with its braces.
struct PlaceholderSpan {
  std::size_t begin;
  std::size_t end;
  std::string_view inside;
  bool names_variable;
  bool is_closed;
};

/// Finds all that is meant as a placeholder. Double braces before anything but a name are plain text, as in {{1, 2}}.
std::vector<PlaceholderSpan> find_placeholders(std::string_view text, const Variables& variables);

}  // namespace sonde
