#include "framework/core/problem/point_labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "framework/core/base/words.hpp"

namespace sonde {

PointLabels::PointLabels(const Variables& variables) : has_words_(!variables.unordered().empty()) {
  bool is_plain = !has_words_;
  for (std::size_t i = 0; is_plain && i < variables.size(); ++i)
    is_plain = variables.names()[i] == fmt::format("x{}", i + 1);
  for (std::size_t i = 0; !is_plain && i < variables.size(); ++i) {
    auto& row =
        rows_.emplace_back(variables.is_unordered(i) ? variables.choices(i)->words : std::vector<std::string>());
    row.insert(row.begin(), replaced(replaced(variables.names()[i], "\t", " "), "\n", " "));
  }
}

PointLabels PointLabels::of_text(std::string_view text) {
  PointLabels labels;
  if (text.empty()) return labels;
  for (const std::string& line : split_trimmed(text, '\n')) {
    const auto& row = labels.rows_.emplace_back(split_trimmed(line, '\t'));
    labels.has_words_ = labels.has_words_ || row.size() > 1;
  }
  return labels;
}

std::string PointLabels::text() const {
  std::string lines;
  for (const auto& row : rows_) lines += fmt::format("{}{}", lines.empty() ? "" : "\n", fmt::join(row, "\t"));
  return lines;
}

const std::string* PointLabels::word_at(std::size_t i, double place) const {
  const bool is_listed = i < rows_.size() && place >= 0 && place + 1 < real(rows_[i].size());
  return is_listed ? &rows_[i][1 + to_count(place)] : nullptr;
}

std::string PointLabels::value_text(std::size_t i, double value) const {
  const std::string* word = word_at(i, value);
  return word != nullptr ? *word : plain_number(value);
}

std::string PointLabels::values_line(std::span<const double> x) const {
  std::string line;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const std::string* word = word_at(i, x[i]);
    line.append(i == 0 ? "" : " ").append(word != nullptr ? as_one_field(*word) : plain_number(x[i]));
  }
  return line;
}

std::string PointLabels::names_line() const {
  std::vector<std::string> names(rows_.size());
  std::ranges::transform(rows_, names.begin(), [](const auto& row) { return row.front(); });
  return as_fields(names);
}

std::string as_fields(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) line.append(line.empty() ? "" : " ").append(as_one_field(word));
  return line;
}

std::string as_one_field(const std::string& word) {
  return word.find_first_of(" \"") == std::string::npos ? word : '"' + replaced(word, "\"", "\"\"") + '"';
}

std::string plain_number(double value) {
  std::array<char, 64> digits{};
  const bool is_ordinary = value == 0 || (std::abs(value) >= 1e-15 && std::abs(value) < 1e22);
  const auto format = is_ordinary ? std::chars_format::fixed : std::chars_format::scientific;
  return {digits.begin(), std::to_chars(digits.begin(), digits.end(), value, format).ptr};
}

}  // namespace sonde
