#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <sonde/base/data_flow.hpp>
#include <sonde/step/outcome.hpp>
#include <sonde/step/parameter.hpp>
#include <sonde/step/quantities.hpp>

namespace sonde {

class Context;
struct StepPlan;

/// A step does one iteration at each call. An object lives from the step's start in a run to its next reset.
class Step {
 public:
  virtual ~Step() = default;
  virtual Outcome iterate(Context& context) = 0;
};

enum class StepKind {
  solver,    ///< It moves the incumbent. Once finished, it is not called until another step moves the incumbent.
  provider,  ///< It publishes a value, anew at each call.
  wrapper,   ///< It runs other steps.
};

/// A step says what it does about variables that take words, whose places in their lists have no order.
enum class Words {
  held,    ///< Its points get the incumbent's words, and a note says so. A wrapper that keeps the variables passes them
           ///< on.
  polled,  ///< Its points get the incumbent's words. Between its iterations, each other word is tried in turn.
  handled,  ///< It chooses words itself, or never looks at them.
};

/// Every solver publishes a number of this name, in scaled units.
inline constexpr std::string_view step_size_number = "step_size";

inline const char* name_of(StepKind kind) {
  return std::array{"solver", "provider", "wrapper"}[static_cast<std::size_t>(kind)];
}

/// A StepType holds all that the framework knows of a step.
struct StepType {
  std::string name;
  StepKind kind = StepKind::solver;
  int revision = 1;  ///< Raise it when the step's results change, so that stored runs are done again.
  std::string about;
  std::string example;  ///< It is a whole pipeline, in YAML, that uses the step. The checks run it.
  std::vector<Parameter> parameters;
  std::vector<Input> reads;
  std::vector<Output> publishes;

  /// Its inner steps work on other variables, so they share neither values nor history with the outside.
  bool changes_variables = false;

  /// It calls Context::recommend() even without noise, so the run's answer need not have the least value.
  bool recommends = false;

  /// If it names a parameter, the inner steps run only while that is not 0. Their expressions are then not checked
  /// against a problem beforehand, and they get no history where `n` and `budget` rule them out.
  std::string condition;

  /// It gives the number of latest points that the step reads from the history. Without it, the step reads none.
  std::function<std::size_t(const StepPlan&, const Quantities&)> history;

  /// It gives the step's own rough seconds for each evaluation, in dimension n. Without it, they are negligible.
  std::function<double(double n)> cost;

  std::function<std::unique_ptr<Step>()> make;

  /// The loader sets this to a digest of the plugin that the step comes from.
  std::string plugin;

  Words words = Words::held;

  /// Raise it instead of `revision` when the step's results change only on problems that have several slots.
  int parallel_revision = 1;

  bool publishes_a(std::string_view value_kind) const {
    return std::ranges::find(publishes, value_kind, &Output::kind) != publishes.end();
  }
};

/// This is the `make` of a class derived from Step.
template <class Derived>
std::unique_ptr<Step> stateful() {
  return std::make_unique<Derived>();
}

/// This is the `make` of a plain function.
template <Outcome (&function)(Context&)>
std::unique_ptr<Step> stateless() {
  struct Call final : Step {
    Outcome iterate(Context& context) override { return function(context); }
  };
  return std::make_unique<Call>();
}

/// This is the `history` of a step that reads all points.
std::size_t whole_history(const StepPlan& step, const Quantities& quantities);

/// This is the `history` of a step that reads `count` points, and `per_variable` more for each variable.
inline auto latest_points(std::size_t count, std::size_t per_variable = 0) {
  return [=](const StepPlan& /*step*/, const Quantities& quantities) {
    return count + per_variable * to_count(quantities.n);
  };
}

/// This is the `history` of a step that calls Context::sample().
std::size_t history_unless_sampled(const StepPlan& step, const Quantities& quantities);

/// A `history` function can ask whether the user gave one of the step's parameters.
bool is_given(const StepPlan& step, std::string_view parameter);

/// A `history` function can read a numeric parameter, unless that is unset or changes in the course of a run.
std::optional<double> fixed_number(const StepPlan& step, std::string_view parameter, const Quantities& quantities);

/// This is the `history` of a wrapper that changes the variables' units but passes the points on to its steps.
std::size_t history_of_inner_steps(const StepPlan& step, const Quantities& quantities);

/// A `history` function can read a choice. The word is empty if the parameter is unset.
std::string_view chosen_word(const StepPlan& step, std::string_view parameter);

}  // namespace sonde
