// This file lets a step that knows only numbers run on variables of which some take words.

#include "framework/core/run/running_step.hpp"

namespace sonde {

Outcome RunningStep::iterate_beside_words(Scope& scope) {
  const StepType& type = *plan_.type;
  if (scope.variables().unordered().empty() || type.words == Words::handled) return iterate_with_step_size(scope);
  if (type.kind == StepKind::wrapper && !type.changes_variables) return iterate_with_step_size(scope);
  if (type.words == Words::held) return iterate_with_held_words(scope);

  Context context(scope, *this);
  if (word_poll_.is_due(scope)) word_poll_.poll(context);
  const Outcome outcome = iterate_with_held_words(scope);
  if (!outcome.is_finished()) return context.progress();
  return !outcome.is_finished_for_good() && word_poll_.poll(context) ? Outcome::improved() : outcome;
}

Outcome RunningStep::iterate_with_held_words(Scope& scope) {
  if (!words_state_) words_state_ = std::make_unique<HeldWords::State>();
  const bool is_analyzer = is_provider() && plan_.type->publishes_a(Sensitivity::kind);
  HeldWords held(scope, *words_state_, is_analyzer ? HeldWords::Others::merged : HeldWords::Others::hidden);
  const auto end_call = [&] {
    held_words_ = nullptr;
    // A recipe that has other steps for the words needs no word about each step that holds them.
    const bool is_expected = plan_.type->words == Words::polled || (plan_.may_idle && run_.moves_words());
    if (const std::string text = is_expected ? "" : held.note(run_.findings().of_analysis()); !text.empty())
      run_.findings().note(plan_, text);
  };
  held_words_ = &held;
  try {
    Outcome outcome = iterate_with_step_size(held);
    end_call();
    return outcome;
  } catch (...) {
    end_call();
    throw;
  }
}

}  // namespace sonde
