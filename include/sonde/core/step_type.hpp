#pragma once

#include <array>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <sonde/core/outcome.hpp>
#include <sonde/core/parameter.hpp>
#include <sonde/core/quantities.hpp>

namespace sonde {

class Context;
struct StepPlan;

/// One iteration of something. An object lives from the step's start in a run to its next reset.
class Step {
 public:
  virtual ~Step() = default;
  virtual Outcome iterate(Context& context) = 0;
};

enum class StepKind {
  solver,    ///< Moves the incumbent. Once finished, it is not called until another step moves the incumbent.
  provider,  ///< Publishes a value, anew at each call.
  wrapper,   ///< Runs other steps.
};

inline const char* name_of(StepKind kind) {
  return std::array{"solver", "provider", "wrapper"}[static_cast<std::size_t>(kind)];
}

/// A kind of value that a step reads. The step is skipped while the value's provider has nothing to publish.
struct Input {
  std::string kind;
  bool may_lack_provider = false;
  bool is_hint = false;  ///< The step runs even while the value is absent. It uses Context::find().
};

/// All that the framework knows of a step.
struct StepType {
  std::string name;
  StepKind kind = StepKind::solver;
  int revision = 1;  ///< Raise it when the step's results change, so that stored runs are done again.
  std::string about;
  std::string example;  ///< A whole pipeline, in YAML, that uses the step. The tests run it.
  std::vector<Parameter> parameters;
  std::vector<Input> reads;
  std::vector<std::string> publishes;

  /// Its inner steps work on other variables, so they share neither values nor history with the outside.
  bool changes_variables = false;

  /// It calls Context::recommend() even without noise, so the run's answer need not have the least value.
  bool recommends = false;

  /// The parameter that must not be 0 for its inner steps to run, if there is one. Their expressions are then not
  /// checked against a problem beforehand, and they get no history where `n` and `budget` rule them out.
  std::string condition;

  /// How many of the latest points it reads from the history. None if left out.
  std::function<std::size_t(const StepPlan&, const Quantities&)> history;

  /// Rough seconds of its own for each evaluation of the run, in dimension n. Negligible if left out.
  std::function<double(double n)> cost;

  std::function<std::unique_ptr<Step>()> make;

  /// A digest of the library that it comes from, if that is a plugin. The loader sets it.
  std::string plugin;
};

template <class Value>
Input input() {
  return {std::string(Value::kind)};
}

template <class Value>
Input optional_input() {
  return {std::string(Value::kind), true};
}

template <class Value>
Input hint() {
  return {std::string(Value::kind), true, true};
}

template <class Value>
std::string output() {
  return std::string(Value::kind);
}

/// For `StepType::make`: a class derived from Step.
template <class Derived>
std::unique_ptr<Step> stateful() {
  return std::make_unique<Derived>();
}

/// For `StepType::make`: a plain function.
template <Outcome (&function)(Context&)>
std::unique_ptr<Step> stateless() {
  struct Call final : Step {
    Outcome iterate(Context& context) override { return function(context); }
  };
  return std::make_unique<Call>();
}

/// For `StepType::history`.
std::size_t whole_history(const StepPlan& step, const Quantities& quantities);

/// For `StepType::history`: so many, and more for each variable.
inline auto latest_points(std::size_t count, std::size_t per_variable = 0) {
  return [=](const StepPlan& /*step*/, const Quantities& quantities) {
    return count + per_variable * to_count(quantities.n);
  };
}

/// For `StepType::history`, in a step that calls Context::sample().
std::size_t history_unless_sampled(const StepPlan& step, const Quantities& quantities);

}  // namespace sonde
