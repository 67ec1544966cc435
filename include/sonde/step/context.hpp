#pragma once

#include <any>
#include <memory>
#include <span>
#include <string_view>
#include <typeinfo>

#include <sonde/base/random.hpp>
#include <sonde/problem/index.hpp>
#include <sonde/step/grouping.hpp>
#include <sonde/step/shell_command.hpp>
#include <sonde/step/step_list.hpp>
#include <sonde/values/sample.hpp>
#include <sonde/values/sensitivity.hpp>

namespace sonde {

/// A context is all that a step sees during one call: its scope, its parameters, its random stream and the published
/// values.
class Context {
 public:
  Context(Scope& scope, RunningStep& step);

  const Variables& variables() const { return scope_.variables(); }
  std::size_t dimension() const { return variables().size(); }
  const Point& incumbent() const { return scope_.incumbent(); }
  std::size_t budget_left() const { return scope_.budget_left(); }

  /// Only a step whose type declares `history` may read the history.
  const History& history() const;

  /// The problem evaluates this many points at once, so a step gains nothing by sending fewer.
  std::size_t slots() const { return scope_.slots(); }

  /// The first release had this name for slots().
  std::size_t batch_width() const { return slots(); }

  /// Under fresh noise a point's value changes from call to call. A repeat is then evaluated and charged again.
  bool has_fresh_noise() const;

  /// The list has an entry for each constraint. No iterate may violate a hard one.
  std::vector<bool> constraints_are_hard() const;

  /// Steps see an equality h = 0 with the tolerance t as two constraints. This lists the places of those that are h -
  /// t. Those that are -h - t end the constraints, in the same order.
  const std::vector<std::size_t>& equalities() const;

  /// This counts the evaluations that have tied with the least violation, as those of a blackbox do that only passes or
  /// fails a point. It is 0 once any point has an objective.
  std::size_t ties_without_value() const;

  /// A step that waits or computes for long calls this. It unwinds the step if the run is interrupted or a stop rule is
  /// met.
  void end_if_due() const;

  /// The mesh is null unless the step is a search or a poll of a direct search.
  const Mesh* mesh() const { return scope_.mesh(); }

  /// A step need not check the budget first: when the budget is spent, these unwind the step.
  Point evaluate(Vector x, Placement placement = Placement::on_mesh);
  std::vector<Point> evaluate_batch(std::vector<Vector> points, Placement placement = Placement::on_mesh);

  /// This makes a point the run's answer. From then on, a better value that this step or one inside it meets no longer
  /// changes the answer. The estimate stands for the point's value on a noisy problem whose noise-free function is
  /// unknown.
  void recommend(const Point& point, std::optional<double> estimate = {});

  /// A call has improved if the incumbent has moved during it.
  bool improved() const { return incumbent().number() != first_incumbent_; }
  Outcome progress() const { return improved() ? Outcome::improved() : Outcome::unchanged(); }

  Random& random();

  /// This state outlives the step's resets within the run, so it suits what would be costly to work out again. It is
  /// null at first.
  template <class Value>
  std::shared_ptr<Value>& persistent_state() {
    std::any& kept = any_persistent_state();
    if (!kept.has_value()) kept = std::shared_ptr<Value>();
    return std::any_cast<std::shared_ptr<Value>&>(kept);
  }

  /// The first release had this name for persistent_state().
  template <class Value>
  std::shared_ptr<Value>& keepsake() {
    return persistent_state<Value>();
  }

  /// These read parameters by their declared names. An expression is evaluated now.
  bool given(std::string_view parameter) const;
  double number(std::string_view parameter) const;
  std::size_t count(std::string_view parameter) const;
  bool flag(std::string_view parameter) const;

  /// This gives a choice, or the word that stands in place of a number. It is empty if there is neither.
  std::string_view word(std::string_view parameter) const;

  /// If the parameter is unset, each variable is a group of its own.
  std::vector<Group> groups(std::string_view parameter = "groups") const;

  /// This throws an InputError unless each row has a number for each variable.
  const std::vector<Vector>& rows(std::string_view parameter) const;

  const ShellCommand& command(std::string_view parameter) const;

  /// A wrapper runs its inner steps in scope(), or in a NestedScope over it.
  StepList& steps(std::string_view parameter = "steps");
  Scope& scope() { return scope_; }

  /// The step's type must declare the value in `reads`.
  template <class Value>
  const Value& read() const {
    return *static_cast<const Value*>(read(Value::kind, typeid(Value)));
  }

  /// This finds a value that the type declares as a hint. It gives null while there is none.
  template <class Value>
  const Value* find() const {
    return static_cast<const Value*>(find(Value::kind, typeid(Value)));
  }

  /// This tells whether the value has been published anew since the step's last call.
  template <class Value>
  bool is_fresh() const {
    return is_fresh(Value::kind);
  }

  /// This gives what the step's branches have published, for an `input_from_branches`. Absent values are left out.
  template <class Value>
  std::vector<const Value*> gather() const {
    std::vector<const Value*> values;
    for (const void* value : gather(Value::kind, typeid(Value))) values.push_back(static_cast<const Value*>(value));
    return values;
  }

  /// The sample has the points with finite values of the nearest Sample or, if no earlier step publishes one, of the
  /// history.
  Sample sample() const;

  template <class Value>
  void publish(Value value) {
    if constexpr (std::is_same_v<Value, Sensitivity>) fit_to_variables(value);
    if constexpr (std::is_same_v<Value, Sample>) require_sound(value);
    publish(Value::kind, typeid(Value), std::make_shared<const Value>(std::move(value)));
  }

  /// The type must declare the number with number_output(). Any solver may publish its `step_size`.
  void publish_number(std::string_view name, double value);

  /// A step can spare the cost of a value or a number that nothing reads.
  bool is_read(std::string_view kind) const;

  /// This names a decision of the step among the events that `sonde explain` prints. Other runs ignore it.
  void log(std::string_view name, std::string_view value);

  /// A conclusion is a note that replaces the step's former conclusion.
  void conclude(const std::string& text);

  /// A note tells the user something about this run. It is stored with the run, once however often it is said.
  void note(const std::string& text);

  /// Reported indices are kept only in an analysis, so an optimization can spare their cost.
  bool analyzing() const;
  void report(Index index);

  /// This reports an index that has a value for each variable.
  void report(const std::string& index, const Vector& values);

 private:
  std::any& any_persistent_state();
  const void* read(std::string_view kind, const std::type_info& type) const;
  const void* find(std::string_view kind, const std::type_info& type) const;
  void publish(std::string_view kind, const std::type_info& type, std::shared_ptr<const void> value);
  bool is_fresh(std::string_view kind) const;
  std::vector<const void*> gather(std::string_view kind, const std::type_info& type) const;
  void require_sound(const Sample& sample) const;
  void fit_to_variables(Sensitivity& sensitivity) const;
  [[noreturn]] void refuse_undeclared(std::string_view what, std::string_view declaration) const;
  Proposal proposal(Vector x, Placement placement) const;

  Scope& scope_;
  RunningStep& step_;
  std::size_t first_incumbent_;
};

}  // namespace sonde
