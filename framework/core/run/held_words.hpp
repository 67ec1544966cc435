#pragma once

#include <sonde/scope/scope.hpp>

namespace sonde {

/// This scope serves a step that would take a word's place in its list for a quantity. The step sees a whole number
/// that has no effect, since every proposal gets the incumbent's words.
class HeldWords final : public NestedScope {
 public:
  /// A model must not mix the points of several words. An analyzer may, and sees their effect as unexplained.
  enum class Others { hidden, merged };

  /// This lasts from one call of the step to the next.
  struct State {
    Variables variables;
    Vector words;  ///< The history is that of these words.
    History history{0, 1};
  };

  HeldWords(Scope& parent, State& state, Others others);

  const Variables& variables() const override { return state_.variables; }
  void submit(std::span<Proposal> proposals) override;
  const History& history() const override { return state_.history; }
  KnownValues known_constraints(const Vector& x) override;
  std::optional<Vector> point_to_evaluate(Vector x) override;

  /// This gives the point as the step may see it, or a null one.
  Point seen(const Point& point);

  bool holds(const std::string& variable) const;

  /// This words what has been done to the step's points, and is empty if nothing has.
  std::string note(bool names_words) const;

 private:
  void follow_history();

  State& state_;
  Others others_;
  bool has_moved_points_ = false;
  bool has_merged_points_ = false;
};

}  // namespace sonde
