#include "problems/command/output_fields.hpp"

#include <fmt/core.h>

#include <algorithm>

#include <sonde/base/error.hpp>

#include "framework/core/base/words.hpp"

namespace sonde {
namespace {

/// Removes the digits from the front, and returns them.
std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

/// Removes the first character if it is one of these, and returns what it has removed.
std::string_view take_one_of(std::string_view& text, std::string_view characters) {
  const std::string_view taken =
      text.substr(0, !text.empty() && characters.find(text[0]) != std::string_view::npos ? 1 : 0);
  text.remove_prefix(taken.size());
  return taken;
}

// A reply keeps no more of a garbled line than this.
constexpr std::size_t longest_kept_field = 400;
constexpr std::size_t most_extra_fields = 20;

bool is_output(Field field) { return is_constraint(field) || field == Field::response; }

Vector parse_responses(std::string_view line, const std::vector<Field>& fields) {
  const std::vector<std::string_view> words = words_of(line);
  Vector responses;
  for (std::size_t k = 0; k < fields.size(); ++k) {
    if (fields[k] == Field::response)
      responses.push_back(words.size() == fields.size() ? parse_field(words[k]).value_or(not_a_number) : not_a_number);
  }
  return responses;
}

}  // namespace

std::optional<double> parse_field(std::string_view field) {
  const double sign = take_one_of(field, "+-") == "-" ? -1 : 1;
  // One character more than "INFINITY" has is enough to rule out longer words.
  if (const std::string word = upper_case(field.substr(0, 9)); word == "INF" || word == "INFINITY")
    return sign * infinity;

  const std::string_view whole = take_digits(field);
  const bool has_point = !take_one_of(field, ".").empty();
  const std::string_view fraction = take_digits(field);
  const bool has_letter = !take_one_of(field, "eEdDqQ").empty();
  const std::string_view exponent_sign = take_one_of(field, "+-");
  const std::string_view exponent = take_digits(field);
  if (!field.empty() || (whole.empty() && fraction.empty())) return std::nullopt;
  // Fortran drops the letter before an exponent of three digits.
  const bool is_well_formed =
      has_letter ? !exponent.empty() : exponent_sign.empty() || (has_point && exponent.size() == 3);
  if (!is_well_formed) return std::nullopt;
  // Unlike from_chars, strtod rounds an overflow to infinity. Without a point, it reads alike in every locale.
  const double power =
      std::strtod(fmt::format("{}0{}", exponent_sign, exponent).c_str(), nullptr) - real(fraction.size());
  return sign * std::strtod(fmt::format("{}{}e{:.0f}", whole, fraction, std::clamp(power, -1e9, 1e9)).c_str(), nullptr);
}

Reply failed_reply(const std::vector<Field>& fields, std::string cause) {
  return {Vector(1 + static_cast<std::size_t>(std::ranges::count_if(fields, is_output)), not_a_number),
          std::move(cause)};
}

Reply parse_answer(std::string_view line, const std::vector<Field>& fields) {
  const std::vector<std::string_view> words = words_of(line);
  Reply reply = failed_reply(fields, "");
  for (const std::string_view word :
       std::span(words).first(std::min(words.size(), fields.size() + most_extra_fields))) {
    reply.text.append(reply.text.empty() ? "" : " ").append(printable(word.substr(0, longest_kept_field)));
  }
  if (words.size() != fields.size()) {
    reply.cause = fmt::format("expected {}, but found {} in {}", counted(fields.size(), "field"), words.size(),
                              quote(reply.text));
    return reply;
  }
  const Vector responses = parse_responses(line, fields);
  std::ranges::copy_backward(responses, reply.outputs.end());
  // Without an objective, the call has failed unless it gives some response.
  const bool has_objective = std::ranges::count(fields, Field::objective) > 0;
  if (!has_objective && std::ranges::any_of(responses, [](double value) { return !std::isnan(value); }))
    reply.outputs[0] = 0;
  if (!has_objective && reply.outputs[0] != 0) reply.cause = "no response is a number: " + quote(reply.text);
  std::size_t constraints = 0;
  for (std::size_t k = 0; k < fields.size(); ++k) {
    const std::optional<double> value = parse_field(words[k]);
    if (fields[k] == Field::charged) reply.charged = value != 0.0;
    if (fields[k] != Field::objective && !is_constraint(fields[k])) continue;
    reply.outputs[fields[k] == Field::objective ? 0 : ++constraints] = value.value_or(not_a_number);
    if (!value && reply.cause.empty())
      reply.cause =
          fmt::format("field {} is no number: {}", k + 1, quote(printable(words[k].substr(0, longest_kept_field))));
  }
  return reply;
}

}  // namespace sonde
