#include "framework/core/run/held_words.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sonde/base/error.hpp>

namespace sonde {
namespace {

Variables without_words(const Variables& variables) {
  Variables plain;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    Variable variable = variables[i];
    variable.choices = nullptr;
    plain.add(variable);
  }
  for (const Correlation& correlation : variables.correlations()) plain.correlate(correlation);
  return plain;
}

/// Gives x the incumbent's words, and returns whether it had others.
bool give_words(const Scope& scope, Vector& x) {
  bool has_changed = false;
  for (const std::size_t i : scope.variables().unordered()) {
    const double word = scope.incumbent().x()[i];
    has_changed = std::exchange(x[i], word) != word || has_changed;
  }
  return has_changed;
}

}  // namespace

HeldWords::HeldWords(Scope& parent, State& state, Others others) : NestedScope(parent), state_(state), others_(others) {
  if (state_.variables.scale() != parent.variables().scale()) state_.variables = without_words(parent.variables());
  follow_history();
}

void HeldWords::submit(std::span<Proposal> proposals) {
  for (Proposal& proposal : proposals) has_moved_points_ = give_words(parent(), proposal.x) || has_moved_points_;
  parent().submit(proposals);
  follow_history();
}

KnownValues HeldWords::known_constraints(const Vector& x) {
  Vector held = x;
  give_words(parent(), held);
  return parent().known_constraints(held);
}

std::optional<Vector> HeldWords::point_to_evaluate(Vector x) {
  give_words(parent(), x);
  return parent().point_to_evaluate(std::move(x));
}

Point HeldWords::seen(const Point& point) {
  const auto is_held = [&](std::size_t i) { return point.x()[i] == incumbent().x()[i]; };
  if (std::ranges::all_of(parent().variables().unordered(), is_held)) return point;
  if (others_ == Others::hidden) return {};
  has_merged_points_ = true;
  Vector x = point.x();
  give_words(parent(), x);
  return point.moved_to(std::move(x));
}

void HeldWords::follow_history() {
  const History& all = parent().history();
  Vector words;
  for (const std::size_t i : parent().variables().unordered()) words.push_back(incumbent().x()[i]);
  if (std::exchange(state_.words, words) != words || all.appended() < state_.history.appended())
    state_.history = History(all.capacity(), 1);
  History& own = state_.history;
  const std::size_t unseen = std::min(all.appended() - own.appended(), all.size());
  own.pass_over(all.appended() - own.appended() - unseen);
  for (std::size_t k = all.size() - unseen; k < all.size(); ++k) {
    const Point point = seen(all[k]);
    point ? own.append(point) : own.pass_over();
  }
}

bool HeldWords::holds(const std::string& variable) const {
  const Variables& all = parent().variables();
  return std::ranges::any_of(all.unordered(), [&](std::size_t i) { return all.names()[i] == variable; });
}

std::string HeldWords::note(bool names_words) const {
  constexpr std::size_t most_named = 5;
  if (!has_moved_points_ && !has_merged_points_) return "";
  const Variables& all = parent().variables();
  std::vector<std::string> names;
  for (const std::size_t i : std::span(all.unordered()).first(std::min(most_named, all.unordered().size()))) {
    const std::string& word = all.choices(i)->words[to_count(incumbent().x()[i])];
    names.push_back(all.names()[i] + (names_words && has_moved_points_ ? " at " + quote(word) : ""));
  }
  if (all.unordered().size() > most_named) names.push_back(fmt::format("{} more", all.unordered().size() - most_named));
  return fmt::format("words have no order, so it {} {}{}", has_moved_points_ ? "holds fixed" : "leaves out",
                     fmt::join(names, ", "), has_moved_points_ ? "" : ", whose effect counts as unexplained");
}

}  // namespace sonde
