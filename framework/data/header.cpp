#include "framework/data/header.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "framework/core/base/words.hpp"
#include "framework/data/cell.hpp"

namespace sonde {
namespace {

/// The header is looked for among this many rows at the top, so that a long table is not read once for each separator.
constexpr std::size_t rows_examined = 200;

/// A row that may be the header.
struct Candidate {
  Header header;
  bool names_output = false;
  std::size_t fitting_rows = 0;  ///< So many rows after it are as wide and have a number.

  /// Candidates are ranked by these criteria, the weightiest first.
  auto merit() const { return std::tuple(names_output, fitting_rows > 0, header.names.width() > 1, fitting_rows); }
};

/// The rows at the top that could be a header, under one separator.
std::vector<Candidate> candidates_under(RecordReader reader, const std::string& output) {
  std::vector<Candidate> candidates;
  Record record;
  for (std::size_t row = 0; row < rows_examined && reader.next(record); ++row) {
    const auto numbers = static_cast<std::size_t>(std::ranges::count_if(record.cells, is_number));
    for (Candidate& earlier : candidates) {
      const Record& names = earlier.header.names;
      if (numbers > 0 && record.width() <= names.cells.size() && record.cells.size() >= names.width())
        ++earlier.fitting_rows;
    }
    const bool names_output = std::ranges::count(record.cells, bare_name(output), bare_name) > 0 && record.width() > 1;
    if (names_output || numbers == 0) candidates.push_back({{record, reader}, names_output});
  }
  return candidates;
}

/// Updates the best candidate. Of equally good rows the last is the header, and those above it are a title.
void keep_best(std::optional<Candidate>& best, std::vector<Candidate> candidates) {
  for (Candidate& candidate : candidates) {
    const bool same_separator = best && best->header.rows.separator() == candidate.header.rows.separator();
    const bool replaces_title = same_separator && candidate.merit() == best->merit();
    if (!best || candidate.merit() > best->merit() || replaces_title) best = std::move(candidate);
  }
}

}  // namespace

std::string bare_name(std::string_view cell) {
  for (const std::string_view prefix : {"params_", "user_attrs_"}) {
    if (cell.starts_with(prefix)) cell.remove_prefix(prefix.size());
  }
  if (const std::size_t unit = cell.find_first_of("(["); unit > 0 && (cell.ends_with(')') || cell.ends_with(']')))
    cell = cell.substr(0, unit);
  return upper_case(cell.substr(0, cell.find_last_not_of(' ') + 1));
}

bool is_number(const std::string& cell) {
  return std::ranges::any_of(std::array{DecimalMark::point, DecimalMark::comma}, [&](DecimalMark mark) {
    const std::optional<double> value = cell_value(cell, mark);
    return value && std::isfinite(*value);
  });
}

Header find_header(std::string_view text, const std::string& output, const std::string& file) {
  std::optional<Candidate> best;
  std::exception_ptr unreadable;
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    try {
      keep_best(best, candidates_under({text, separator, file}, output));
    } catch (const InputError&) {
      unreadable = std::current_exception();  // A quote may seem open only under a wrong separator.
    }
  }
  if (best && best->names_output) {
    best->header.rows.begin_data();
    return std::move(best->header);
  }
  if (unreadable) std::rethrow_exception(unreadable);
  if (!best || best->header.names.width() < 2) {
    throw InputError({file},
                     "expected a header that names the inputs and " + quote(output) + ", above rows of numbers");
  }
  const Record& names = best->header.names;
  throw InputError({file, names.line}, unknown_name("column", output, names.cells));
}

}  // namespace sonde
