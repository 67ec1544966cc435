#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <sstream>

#include "framework/cli/commands.hpp"
#include "framework/cli/evaluating.hpp"
#include "framework/core/base/text_file.hpp"
#include "framework/core/base/words.hpp"
#include "framework/core/problem/simulator.hpp"
#include "framework/core/run/evaluator.hpp"
#include "framework/data/result_table.hpp"
#include "framework/study/file/problem_file.hpp"

namespace sonde::cli {
namespace {

constexpr const char* input_name = "standard input";

/// Cuts off a comment. Its '#' must stand alone, so that a spreadsheet's "#DIV/0!" is not taken for one.
std::string without_comment(const std::string& line) { return line.substr(0, (' ' + line + ' ').find(" # ")); }

/// Splits a line at semicolons, or else at commas, or else at blanks. It uses only one kind of separator, so that a
/// decimal comma is never taken for one.
std::vector<std::string> fields_of(std::string line) {
  std::erase(line, '"');
  for (const char separator : {';', ','}) {
    if (line.find(separator) == std::string::npos) continue;
    std::vector<std::string> fields = split_trimmed(line, separator);
    while (!fields.empty() && fields.back().empty()) fields.pop_back();
    return fields;
  }
  std::istringstream words(line);
  return {std::istream_iterator<std::string>(words), {}};
}

Vector read_point(const std::vector<std::string>& fields, const Variables& variables, const Location& where) {
  Vector x;
  for (const std::string& field : fields) {
    if (const std::size_t i = x.size(); i < variables.size() && variables.is_unordered(i)) {
      if (!std::isnan(x.emplace_back(place_of_word(*variables.choices(i), field)))) continue;
      throw InputError(where, unknown_name("value of " + variables.names()[i], field, variables.choices(i)->words));
    }
    const auto value = parse_real(field);
    if (!value) {
      throw InputError(where,
                       "expected numbers with decimal points, between blanks or commas, but found " + quote(field));
    }
    x.push_back(*value);
  }
  if (x.size() != variables.size())
    throw InputError(where, fmt::format("expected {} numbers, but found {}", variables.size(), x.size()));
  return x;
}

/// Splits a line that may have words in quotes. It takes the first separator that gives a field for each variable.
std::vector<std::string> fields_with_words(const std::string& line, std::size_t dimension) {
  Record record;
  for (const char separator : {';', ',', ' '}) {
    if (!RecordReader(line, separator, input_name).next(record)) return {};
    if (record.width() == dimension) break;
  }
  record.cells.resize(record.width());
  return record.cells;
}

/// Reads and decodes one line without waiting for more, so that another program can hold a dialogue. UTF-16 cannot be
/// cut at a byte, so it is read to its end. Returns false at the end of the input.
bool read_lines(std::string& text) {
  if (!std::getline(std::cin, text)) return false;
  const bool is_utf16 = text.find('\0') != std::string::npos || text.starts_with("\xFF\xFE");
  if (is_utf16) {
    if (!std::cin.eof()) text += '\n';
    text.append(std::istreambuf_iterator<char>(std::cin), {});
  }
  text = decode_text(std::move(text), input_name);
  if (text.ends_with('\n')) text.pop_back();
  return true;
}

}  // namespace

Exit eval(const std::string& problem_name, const Registry& registry) {
  const Problem problem = find_problem(problem_name, registry).problem;
  print_warnings(problem);
  Evaluator evaluator(problem, {}, noise_stream(problem, {}));
  if (isatty(STDIN_FILENO) == 1)
    std::cerr << fmt::format("waiting for points of {} numbers, one on each line; Ctrl-D ends\n", problem.dimension());
  Exit exit = Exit::done;
  Location where{input_name};
  for (std::string text; read_lines(text);) {
    for (const std::string& line : split_trimmed(text, '\n')) {
      ++where.line;
      const std::vector<std::string> fields = problem.variables.unordered().empty()
                                                  ? fields_of(without_comment(line))
                                                  : fields_with_words(without_comment(line), problem.dimension());
      if (fields.empty()) continue;
      const Reply& reply = evaluator.reply_to(read_point(fields, problem.variables, where));
      if (!reply.cause.empty()) {
        std::cerr << fmt::format("the call failed: {}\n{}", reply.cause, reply.diagnosis);
        exit = Exit::incomplete;
      }
      Vector outputs(reply.outputs.begin() + (problem.has_objective ? 0 : 1), reply.outputs.end());
      std::ranges::replace_if(
          outputs, [](double value) { return std::isnan(value); }, not_a_number);  // This avoids printing "-nan".
      std::cout << fmt::format("{}\n", fmt::join(outputs, " ")) << std::flush;
    }
  }
  return exit;
}

}  // namespace sonde::cli
