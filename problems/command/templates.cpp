#include "problems/command/templates.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "framework/core/base/expression.hpp"
#include "framework/core/base/words.hpp"

namespace sonde {
namespace {

/// Returns the quote that is open at the end of a shell's text, or 0.
char open_quote_after(std::string_view text) {
  char open = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] == '\\' && open != '\'') {
      ++k;
    } else if (text[k] == open) {
      open = 0;
    } else if (open == 0 && (text[k] == '\'' || text[k] == '"')) {
      open = text[k];
    }
  }
  return open;
}

/// An argument stands outside quotes, alone or after an option's '='. A command that fills in a deck by itself, as
/// with sed 's/{{width}}/.../', has no such placeholder.
bool is_argument(std::string_view text, const PlaceholderSpan& span) {
  const bool begins = span.begin > 0 && std::string_view(" \t\n=").find(text[span.begin - 1]) != std::string_view::npos;
  const bool ends =
      span.end >= text.size() || std::string_view(" \t\n;|&>").find(text[span.end]) != std::string_view::npos;
  return begins && ends && open_quote_after(text.substr(0, span.begin)) == 0;
}

/// Each value travels in the environment, so that the shell never takes it for syntax or splits it.
void read_command_placeholders(const Location& where, Command& command, Problem& problem) {
  const std::string& text = command.text;
  const std::vector<PlaceholderSpan> spans = find_placeholders(text, problem.variables);
  const bool are_meant =
      !command.decks.empty() || !problem.variables.unordered().empty() ||
      std::ranges::any_of(spans, [&](const PlaceholderSpan& span) { return is_argument(text, span); });
  command.script = text;
  if (!are_meant) {
    if (std::ranges::none_of(spans, &PlaceholderSpan::names_variable)) return;
    problem.warnings.push_back(
        located(where, "the command's {{...}} are left as they are, since none stands alone as an argument"));
    return;
  }
  command.script.clear();
  std::size_t copied = 0;
  for (const PlaceholderSpan& span : spans) {
    if (!span.is_closed)
      throw InputError(where, "the placeholder " + quote(span.inside) + " lacks its two closing braces");
    command.arguments.emplace_back(span.inside, problem.variables, where);
    const char open = open_quote_after(std::string_view(text).substr(0, span.begin));
    const std::string reopens = open == 0 ? "" : std::string(1, open);
    command.script += fmt::format("{}{}\"$SONDE_VALUE_{}\"{}", text.substr(copied, span.begin - copied), reopens,
                                  command.arguments.size(), reopens);
    copied = span.end;
  }
  command.script += text.substr(copied);
}

std::vector<Placeholder> placeholders_of(const Command& command) {
  std::vector<Placeholder> all = command.arguments;
  for (const Deck& deck : command.decks) all.insert(all.end(), deck.placeholders().begin(), deck.placeholders().end());
  return all;
}

/// Gives the finest resolution in which each variable is written, and infinity for one that no placeholder has.
Vector resolutions_of(const Command& command, std::size_t n) {
  Vector finest(n, infinity);
  for (const Placeholder& one : placeholders_of(command))
    finest[one.variable()] = std::min(finest[one.variable()], one.resolution());
  return finest;
}

void require_every_variable(const Location& where, const Command& command, Problem& problem) {
  if (command.text.find("$1") != std::string::npos || command.text.find("${1}") != std::string::npos) return;
  const Vector finest = resolutions_of(command, problem.dimension());
  for (std::size_t i = 0; i < finest.size(); ++i) {
    if (std::isfinite(finest[i]) || problem.variables.extent(i) == 0) continue;
    const std::string cause = fmt::format("the variable {} has no placeholder, so ", problem.variables.names()[i]);
    if (!command.gets_file) throw InputError(where, cause + "the simulator would never see it");
    problem.warnings.push_back(located(where, cause + "the simulator sees it only in the point's file"));
    return;
  }
}

/// The deck from which a template was copied often still lies beside it, and would give one answer for every point.
void require_own_decks(const Location& where, const Command& command) {
  const std::string text =
      replaced(replaced(replaced(command.text, "\"", ""), "'", ""), "${SONDE_DIRECTORY}", "$SONDE_DIRECTORY");
  for (const Deck& deck : command.decks) {
    for (const std::filesystem::path& folder : {std::filesystem::path("$SONDE_DIRECTORY"), command.directory}) {
      if (std::ranges::count(words_of(text), (folder / deck.name()).string()) == 0) continue;
      throw InputError(where, fmt::format("the command names {0} beside the problem's file, but each call gets its own "
                                          "in its working directory; write {0} alone",
                                          deck.name().string()));
    }
  }
}

void require_exact_values(const Variable& variable, double resolution, const Location& where) {
  Vector exact = variable.choices ? variable.choices->numbers : Vector{variable.granularity};
  if (variable.lower == variable.upper) exact = {variable.lower};
  for (const double value : exact) {
    if (std::abs(nearest_multiple(value, resolution) - value) > 1e-9 * std::abs(value))
      throw InputError(where, fmt::format("the format of {} has too few decimals for {}", variable.name, value));
  }
}

}  // namespace

void read_templates(const Tree& definition, Command& command, Problem& problem) {
  const Location& where = definition.at("command").where;
  if (const Tree* templates = definition.find("templates")) {
    if (!templates->is_map() || templates->children.empty())
      templates->expected("a map such as {deck.in: deck.template}");
    for (const Tree& entry : templates->children) command.decks.emplace_back(entry, problem.variables);
    if (const Tree* given = definition.find("private_directory"); given != nullptr && !given->flag())
      given->expected("true, since each call gets its decks in a folder of its own");
    command.private_directory = true;
  }
  read_command_placeholders(where, command, problem);
  const bool names_deck = std::ranges::any_of(
      command.decks, [&](const Deck& deck) { return command.text.find(deck.name().string()) != std::string::npos; });
  command.gets_file = !command.persistent && command.arguments.empty() && !names_deck;
  if (command.decks.empty() && command.arguments.empty()) return;
  if (command.persistent || command.block > 1) {
    throw InputError(
        definition.at(command.persistent ? "persistent" : "block").where,
        "placeholders are filled in for one point and one process, so they go with neither 'block' nor 'persistent'");
  }
  require_every_variable(where, command, problem);
  require_own_decks(where, command);
}

std::function<std::string(const Vector&)> point_as_written(const Command& command, std::size_t n) {
  const std::vector<Placeholder> all = placeholders_of(command);
  if (all.empty()) return {};
  return [all, finest = resolutions_of(command, n), labels = command.labels](const Vector& x) {
    std::string text;
    for (const Placeholder& one : all) text += one.unchecked_text_of(x[one.variable()]) + '\t';
    for (std::size_t i = 0; i < x.size(); ++i) text += std::isinf(finest[i]) ? labels.value_text(i, x[i]) + '\t' : "";
    return text;
  };
}

std::function<Vector(const Vector&)> point_as_read(const Command& command, const Variables& variables) {
  std::vector<Placeholder> numeric = placeholders_of(command);
  std::erase_if(numeric, [&](const Placeholder& one) { return variables.is_unordered(one.variable()); });
  if (numeric.empty()) return {};
  return [numeric](const Vector& x) {
    Vector read = x;
    Vector errors(x.size(), infinity);
    // Of a variable's several formats, a coarse one probably serves a title, so the finest counts.
    for (const Placeholder& one : numeric) {
      const std::size_t i = one.variable();
      const double value = parse_real(without_blanks(one.unchecked_text_of(x[i]))).value_or(x[i]);
      if (std::abs(value - x[i]) < errors[i]) read[i] = value;
      errors[i] = std::abs(read[i] - x[i]);
    }
    return read;
  };
}

void round_variables_as_written(const Command& command, const Location& where, Problem& problem) {
  const Vector finest = resolutions_of(command, problem.dimension());
  Variables rounded;
  for (std::size_t i = 0; i < finest.size(); ++i) {
    Variable variable = problem.variables[i];
    const bool is_rounded = finest[i] > 0 && std::isfinite(finest[i]);
    if (is_rounded) require_exact_values(variable, finest[i], where);
    const bool gets_granularity =
        is_rounded && !variable.choices && variable.granularity == 0 && variable.lower < variable.upper;
    if (gets_granularity) variable.granularity = finest[i];
    rounded.add(variable);
    const bool reaches_zero = std::ranges::binary_search(problem.logarithmic, i) && rounded.lower()[i] <= 0;
    if (gets_granularity && (rounded.extent(i) == 0 || reaches_zero))
      throw InputError(where, fmt::format("the format of {} has too few decimals for its bounds", variable.name));
  }
  for (const Correlation& correlation : problem.variables.correlations()) rounded.correlate(correlation);
  problem.variables = std::move(rounded);
}

}  // namespace sonde
