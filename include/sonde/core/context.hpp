#pragma once

#include <any>
#include <memory>
#include <span>
#include <string_view>
#include <typeinfo>

#include <sonde/core/grouping.hpp>
#include <sonde/core/index.hpp>
#include <sonde/core/random.hpp>
#include <sonde/core/sample.hpp>
#include <sonde/core/sensitivity.hpp>
#include <sonde/core/shell_command.hpp>
#include <sonde/core/step_list.hpp>

namespace sonde {

/// All that a step sees during one call: its scope, its parameters, its random stream and the published values.
class Context {
 public:
  Context(Scope& scope, RunningStep& step);

  const Variables& variables() const { return scope_.variables(); }
  std::size_t dimension() const { return variables().size(); }
  const Point& incumbent() const { return scope_.incumbent(); }
  std::size_t budget_left() const { return scope_.budget_left(); }

  /// For a step whose type declares `history`.
  const History& history() const;

  /// How many points the problem evaluates at once. A step that could stop at each gains nothing by sending fewer.
  std::size_t batch_width() const;

  /// Whether a point's value changes from call to call. A repeat is then evaluated and charged again.
  bool has_fresh_noise() const;

  /// For each constraint of the problem, whether no iterate may violate it.
  std::vector<bool> constraints_are_hard() const;

  /// While no point of the run has an objective: how many evaluations have tied with the least violation, as those of
  /// a blackbox do that only passes or fails a point. Otherwise 0.
  std::size_t ties_without_value() const;

  /// For a step that waits or computes for long: unwinds it if the run is interrupted or a stop rule is met.
  void end_if_due() const;

  /// Set while the step is a search or a poll of a direct search.
  const Mesh* mesh() const { return scope_.mesh(); }

  /// Never check the budget first: when it is spent, these unwind the step.
  Point evaluate(Vector x, Placement placement = Placement::on_mesh);
  std::vector<Point> evaluate_batch(std::vector<Vector> points, Placement placement = Placement::on_mesh);

  /// Makes a point the run's answer. From then on, a better value that this step or one inside it meets does not.
  /// The estimate stands for the point's value on a noisy problem whose noise-free function is unknown.
  void recommend(const Point& point, std::optional<double> estimate = {});

  /// Whether the incumbent has moved during this call.
  bool improved() const { return incumbent().number() != first_incumbent_; }
  Outcome progress() const { return improved() ? Outcome::improved() : Outcome::unchanged(); }

  Random& random();

  /// Outlives the step's resets within the run, for what would be costly to work out again. Null at first.
  template <class Value>
  std::shared_ptr<Value>& keepsake() {
    std::any& kept = any_keepsake();
    if (!kept.has_value()) kept = std::shared_ptr<Value>();
    return std::any_cast<std::shared_ptr<Value>&>(kept);
  }

  /// Parameters, by their declared names. An expression is evaluated now.
  bool given(std::string_view parameter) const;
  double number(std::string_view parameter) const;
  std::size_t count(std::string_view parameter) const;
  bool flag(std::string_view parameter) const;

  /// The choice, or the word that stands in place of a number; empty if there is none.
  std::string_view word(std::string_view parameter) const;

  /// The variables in groups; each alone if the parameter is unset.
  std::vector<Group> groups(std::string_view parameter = "groups") const;

  /// Throws an InputError unless each row has a number for each variable.
  const std::vector<Vector>& rows(std::string_view parameter) const;

  const ShellCommand& command(std::string_view parameter) const;

  /// Inner steps. Run them in scope(), or in a NestedScope over it.
  StepList& steps(std::string_view parameter = "steps");
  Scope& scope() { return scope_; }

  /// A value that the step's type declares in `reads`.
  template <class Value>
  const Value& read() const {
    return *static_cast<const Value*>(read(Value::kind, typeid(Value)));
  }

  /// A value that the type declares as a hint; null while there is none.
  template <class Value>
  const Value* find() const {
    return static_cast<const Value*>(find(Value::kind, typeid(Value)));
  }

  /// The points with finite values in the nearest Sample or, if no step before publishes one, in the history.
  Sample sample() const;

  template <class Value>
  void publish(Value value) {
    if constexpr (std::is_same_v<Value, Sensitivity>) fit_to_variables(value);
    publish(Value::kind, typeid(Value), std::make_shared<const Value>(std::move(value)));
  }

  /// Tells the user something about this run. It is stored with the run, once however often it is said.
  void note(const std::string& text);

  /// Whether the run is an analysis. Only then are reported indices kept, so an optimization can spare their cost.
  bool analyzing() const;
  void report(Index index);

  /// An index with a value for each variable.
  void report(const std::string& index, const Vector& values);

 private:
  std::any& any_keepsake();
  const void* read(std::string_view kind, const std::type_info& type) const;
  const void* find(std::string_view kind, const std::type_info& type) const;
  void publish(std::string_view kind, const std::type_info& type, std::shared_ptr<const void> value);
  void fit_to_variables(Sensitivity& sensitivity) const;
  [[noreturn]] void refuse_undeclared(std::string_view what, std::string_view declaration) const;
  Proposal proposal(Vector x, Placement placement) const;

  Scope& scope_;
  RunningStep& step_;
  std::size_t first_incumbent_;
};

}  // namespace sonde
