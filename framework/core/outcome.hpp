#pragma once

#include <concepts>
#include <string>
#include <string_view>

namespace sonde {

/// How one iteration of a step went. A reason is a string literal: it becomes the run's `stop`.
class Outcome {
 public:
  static Outcome improved() { return {State::improved, {}}; }
  static Outcome unchanged() { return {State::unchanged, {}}; }

  /// Converged, until another step moves the incumbent.
  static Outcome finished(std::string_view reason) { return {State::finished, reason}; }

  /// Finished whatever other steps do.
  static Outcome finished_for_good(std::string_view reason) { return {State::finished_for_good, reason}; }

  /// An outcome would outlive such a reason.
  static Outcome finished(const std::same_as<std::string> auto& reason) = delete;
  static Outcome finished_for_good(const std::same_as<std::string> auto& reason) = delete;

  bool is_improved() const { return state_ == State::improved; }
  bool is_finished() const { return state_ == State::finished || is_finished_for_good(); }
  bool is_finished_for_good() const { return state_ == State::finished_for_good; }
  std::string_view reason() const { return reason_; }

 private:
  enum class State { improved, unchanged, finished, finished_for_good };

  Outcome(State state, std::string_view reason) : state_(state), reason_(reason) {}

  State state_;
  std::string_view reason_;
};

}  // namespace sonde
