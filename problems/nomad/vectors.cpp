#include "problems/nomad/vectors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <functional>

#include "framework/core/base/text_file.hpp"
#include "framework/core/base/words.hpp"

namespace sonde::nomad {
namespace {

/// The lines of one name may set at most this many values, which bounds the time and memory that a file can take.
constexpr double most_numbers = 1e7;

using Words = std::span<const std::string>;
using Assign = std::function<void(std::size_t variable, const std::string& word)>;

std::optional<std::size_t> index_in(std::string_view word) {
  std::size_t index = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), index);
  return error == std::errc() && end == word.data() + word.size() ? std::optional(index) : std::nullopt;
}

/// Reads "*", "i" or "i-j" as a first index and one past the last.
std::pair<std::size_t, std::size_t> range_in(std::string_view word, std::size_t n, const Entry& entry) {
  if (word == "*") return {0, n};
  const std::size_t dash = word.find('-');
  const auto first = index_in(word.substr(0, dash));
  const auto last = dash == std::string_view::npos ? first : index_in(word.substr(dash + 1));
  if (!first || !last || *first > *last || *last >= n) {
    entry.expected(
        fmt::format("( and {} values and ), or * and a value, or i or i-j from 0 to {} and a value", n, n - 1));
  }
  return {*first, *last + 1};
}

/// Calls `assign` for each variable that the words set. They are "( v0 v1 ... )", a range and a value, or "*v". The
/// value "-" sets nothing.
void for_each_value(Words words, std::size_t n, const Entry& entry, const Assign& assign) {
  if (!words.empty() && words.front() == "(") {
    if (words.size() != n + 2 || words.back() != ")") entry.expected(fmt::format("{} values between parentheses", n));
    for (std::size_t i = 0; i < n; ++i) {
      if (words[i + 1] != "-") assign(i, words[i + 1]);
    }
    return;
  }
  const bool is_glued = words.size() == 1 && words[0].size() > 1 && words[0][0] == '*';
  const std::string_view indices = words.size() == 2 ? std::string_view(words[0]) : "";
  const auto [first, end] = range_in(is_glued ? "*" : indices, n, entry);
  for (std::size_t i = first; i < end && words.back() != "-"; ++i) assign(i, is_glued ? words[0].substr(1) : words[1]);
}

void apply(Settings& settings, Words words, const Entry& entry) {
  for_each_value(words, settings.size(), entry, [&](std::size_t i, const std::string& word) {
    const auto value = parse_real(word);
    if (!value)
      throw InputError(entry.where, fmt::format("{}: expected a number, but found {}", entry.name, quote(word)));
    // NaN is NOMAD's other word for a value that is not set.
    if (!std::isnan(*value)) settings[i] = {*value, entry.where.line};
  });
}

/// Returns the lines of that name. Throws an InputError if they could set too many values.
std::vector<Entry> lines_of(ParameterFile& file, const std::string& name, std::size_t n) {
  std::vector<Entry> entries = file.all(name);
  double numbers = 0;
  for (const Entry& entry : entries) {
    // A line for one index sets one value, and any other may set all n.
    numbers += entry.values.size() == 2 && index_in(entry.values[0]) ? 1 : real(n);
    if (numbers > most_numbers)
      throw InputError(entry.where, fmt::format("{}: expected at most {:.0f} values in all", name, most_numbers));
  }
  return entries;
}

/// Appends the starts in the file that an X0 line names.
void append_from_file(std::vector<Settings>& starts, const Entry& entry, std::size_t n) {
  const std::filesystem::path path = path_beside(entry.where.file, entry.values[0]);
  std::error_code error;
  if (!is_regular_file(path, error)) entry.expected("a point, or the name of a file of points beside this one");
  const std::string text = read_text_file(path, max_file_size);
  const std::vector<std::string_view> words = words_of(text);
  std::size_t count = 0;
  for (const std::string_view word : words) {
    if (word == "(" || word == ")") continue;
    const auto value = parse_real(word);
    if (!value || std::isnan(*value)) {
      const auto line = static_cast<std::size_t>(1 + std::count(text.data(), word.data(), '\n'));
      throw InputError({path, line}, "expected a number, but found " + quote(word));
    }
    if (count % n == 0) starts.emplace_back(n);
    starts.back()[count++ % n] = {*value, entry.where.line};
  }
  if (count == 0 || count % n != 0)
    throw InputError({path}, fmt::format("expected {} numbers for each point, but found {} in all", n, count));
}

}  // namespace

Settings read_vector(ParameterFile& file, const std::string& name, std::size_t n, SingleValue single) {
  Settings settings(n);
  for (const Entry& entry : lines_of(file, name, n)) {
    const bool is_single = entry.values.size() == 1 && (entry.values[0] == "*" || !entry.values[0].starts_with('*'));
    if (is_single && single == SingleValue::indices) {
      const auto [first, end] = range_in(entry.values[0], n, entry);
      for (std::size_t i = first; i < end; ++i) settings[i] = {not_a_number, entry.where.line};
    } else {
      apply(settings,
            is_single && single == SingleValue::value_for_all ? std::vector<std::string>{"*", entry.values[0]}
                                                              : entry.values,
            entry);
    }
  }
  return settings;
}

std::vector<Settings> read_starts(ParameterFile& file, std::size_t n) {
  std::map<std::size_t, Settings> numbered;
  std::vector<Settings> from_files;
  for (const Entry& entry : lines_of(file, "X0", n)) {
    const Words words = entry.values;
    if (words.size() == 1 && !words[0].starts_with('*')) {
      append_from_file(from_files, entry, n);
    } else {
      // "X0 i v" sets a coordinate, as NOMAD's guide has it.
      const auto number = words.size() > 2 ? index_in(words[0]) : std::nullopt;
      apply(numbered.try_emplace(number.value_or(0), n).first->second, words.subspan(number ? 1 : 0), entry);
    }
    if (real(numbered.size() + from_files.size()) * real(n) > most_numbers)
      entry.expected(fmt::format("at most {:.0f} values in all", most_numbers));
  }
  std::vector<Settings> starts;
  starts.reserve(numbered.size() + from_files.size());
  for (auto& [number, start] : numbered) starts.push_back(std::move(start));
  std::ranges::move(from_files, std::back_inserter(starts));
  return starts;
}

std::vector<std::string> read_types(ParameterFile& file, std::size_t n) {
  const std::map<std::string, std::string> names{{"R", "real"}, {"I", "integer"}, {"B", "binary"}};
  std::vector<std::string> types(n, "real");
  for (const Entry& entry : lines_of(file, "BB_INPUT_TYPE", n)) {
    for_each_value(entry.values, n, entry, [&](std::size_t i, const std::string& word) {
      const auto found = names.find(upper_case(word));
      if (found == names.end()) entry.expected("R, I or B for each variable; CAT_GROUP makes one categorical");
      types[i] = found->second;
    });
  }
  return types;
}

}  // namespace sonde::nomad
