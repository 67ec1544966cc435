#include <fmt/core.h>

#include <sonde/scope/mesh.hpp>
#include <sonde/step/context.hpp>

#include "framework/core/run/output_scope.hpp"
#include "framework/core/run/running_step.hpp"

namespace sonde {
namespace {

template <class Type>
const Type& argument_as(const StepPlan& step, std::string_view parameter) {
  const auto* value = std::get_if<Type>(&step.argument(parameter));
  if (value == nullptr) {
    throw std::logic_error(fmt::format("{} reads '{}', which is unset or of another type", step.name, parameter));
  }
  return *value;
}

}  // namespace

Context::Context(Scope& scope, RunningStep& step)
    : scope_(scope), step_(step), first_incumbent_(scope.incumbent().number()) {}

Proposal Context::proposal(Vector x, Placement placement) const {
  if (x.size() != dimension()) {
    throw std::logic_error(
        fmt::format("{} proposes {} coordinates for {} variables", step_.plan().name, x.size(), dimension()));
  }
  return {.x = std::move(x), .placement = placement, .step = &step_.plan()};
}

Point Context::evaluate(Vector x, Placement placement) {
  Proposal one = proposal(std::move(x), placement);
  scope_.submit({&one, 1});
  return std::move(one.result);
}

std::vector<Point> Context::evaluate_batch(std::vector<Vector> points, Placement placement) {
  std::vector<Proposal> proposals;
  proposals.reserve(points.size());
  for (Vector& x : points) proposals.push_back(proposal(std::move(x), placement));
  scope_.submit(proposals);
  std::vector<Point> results;
  results.reserve(proposals.size());
  for (Proposal& evaluated : proposals) results.push_back(std::move(evaluated.result));
  return results;
}

bool Context::has_fresh_noise() const { return step_.run().gate().problem().has_fresh_noise(); }

std::vector<bool> Context::constraints_are_hard() const {
  const Problem& problem = step_.run().gate().problem();
  std::vector<bool> hard = problem.hard;
  hard.resize(hides_constraints(scope_) ? 0 : problem.inequalities());
  return hard;
}

const std::vector<std::size_t>& Context::equalities() const {
  static const std::vector<std::size_t> none;
  return hides_constraints(scope_) ? none : step_.run().gate().problem().equalities;
}

std::size_t Context::ties_without_value() const { return step_.run().gate().ties_without_value(); }

void Context::end_if_due() const { step_.run().gate().end_if_due(); }

void Context::recommend(const Point& point, std::optional<double> estimate) {
  scope_.recommend({point, estimate.value_or(point.value()), &step_.plan()});
}

std::any& Context::any_persistent_state() { return step_.run().persistent_state(step_.plan()); }

Random& Context::random() { return step_.random(); }

bool Context::given(std::string_view parameter) const { return is_given(step_.plan(), parameter); }

double Context::number(std::string_view parameter) const {
  const auto& formula = argument_as<Formula>(step_.plan(), parameter);
  if (const auto& constant = formula.constant()) return *constant;
  const Gate& gate = step_.run().gate();
  return step_.run().evaluate(step_.plan(), formula,
                              {.n = real(dimension()),
                               .budget = real(gate.budget()),
                               .evaluations = real(gate.evaluations()),
                               .stagnation = real(gate.stagnation()),
                               .restarts = real(scope_.restarts()),
                               .constraints = hides_constraints(scope_) ? 0 : real(gate.problem().constraints),
                               .noisy = has_fresh_noise(),
                               .incumbent = scope_.incumbent().value(),
                               .slots = real(slots()),
                               .earlier = gate.problem().earlier ? real(gate.problem().earlier->size()) : 0,
                               .discrete = real(variables().discrete_count())});
}

std::size_t Context::count(std::string_view parameter) const {
  const double value = number(parameter);
  if (value < 0)
    throw std::logic_error(fmt::format("{} counts by '{}', which is {}", step_.plan().name, parameter, value));
  return to_count(value);
}

bool Context::flag(std::string_view parameter) const { return argument_as<bool>(step_.plan(), parameter); }

std::string_view Context::word(std::string_view parameter) const { return chosen_word(step_.plan(), parameter); }

std::vector<Group> Context::groups(std::string_view parameter) const {
  if (const auto* written = std::get_if<Grouping>(&step_.plan().argument(parameter))) return written->of(variables());
  return consecutive_groups(variables(), given(parameter) ? count(parameter) : dimension());
}

const std::vector<Vector>& Context::rows(std::string_view parameter) const {
  return argument_as<Rows>(step_.plan(), parameter).of_length(dimension());
}

const ShellCommand& Context::command(std::string_view parameter) const {
  return argument_as<ShellCommand>(step_.plan(), parameter);
}

StepList& Context::steps(std::string_view parameter) { return step_.list(parameter); }

void Context::refuse_undeclared(std::string_view what, std::string_view declaration) const {
  throw std::logic_error(
      fmt::format("{} reads {} without declaring it: its type needs {}", step_.plan().name, what, declaration));
}

const History& Context::history() const {
  if (!step_.plan().type->history) refuse_undeclared("the history", "a `.history`");
  return scope_.history();
}

const void* Context::read(std::string_view kind, const std::type_info& type) const {
  const void* value = find(kind, type);
  if (value == nullptr)
    throw std::logic_error(fmt::format("{} reads a {}, and there is none: use find()", step_.plan().name, kind));
  return value;
}

const void* Context::find(std::string_view kind, const std::type_info& type) const {
  if (const Source* source = step_.plan().source(kind)) return step_.run().input(step_.plan(), *source, &type);
  if (std::ranges::count(step_.plan().type->reads, kind, &Input::kind) == 0)
    refuse_undeclared(fmt::format("a {}", kind), "that among its `.reads`");
  return nullptr;
}

bool Context::is_fresh(std::string_view kind) const {
  const Source* source = step_.plan().source(kind);
  return source != nullptr && step_.run().serial(*source) > step_.serial_at_last_call();
}

std::vector<const void*> Context::gather(std::string_view kind, const std::type_info& type) const {
  std::vector<const void*> values;
  for (const Source& source : step_.plan().sources) {
    const void* value = source.kind == kind && !source.number ? step_.run().value(source, &type) : nullptr;
    if (value != nullptr) values.push_back(value);
  }
  return values;
}

Sample Context::sample() const {
  const auto* published = find<Sample>();
  Sample finite = published != nullptr ? *published : Sample{{history().begin(), history().end()}};
  if (const auto* view = published == nullptr ? nullptr : dynamic_cast<const OutputScope*>(&scope_)) {
    for (Point& point : finite.points) point = view->seen(point);
  }
  if (HeldWords* held = published == nullptr ? nullptr : step_.held_words()) {
    // A point that is hidden is dropped below, with its weight.
    for (Point& point : finite.points) {
      const Point seen = held->seen(point);
      point = seen ? seen : Point::rejected(point.x());
    }
  }
  std::size_t kept = 0;
  for (std::size_t k = 0; k < finite.weights.size(); ++k) {
    if (finite.points[k].finite()) finite.weights[kept++] = finite.weights[k];
  }
  finite.weights.resize(kept);
  finite.dropped += std::erase_if(finite.points, [](const Point& point) { return !point.finite(); });
  return finite;
}

void Context::note(const std::string& text) { step_.run().findings().note(step_.plan(), text); }

void Context::conclude(const std::string& text) { step_.run().findings().conclude(step_.plan(), text); }

void Context::log(std::string_view name, std::string_view value) {
  if (StepObserver* observer = step_.run().gate().step_observer()) observer->logged(step_.plan(), name, value);
}

bool Context::analyzing() const { return step_.run().findings().of_analysis(); }

void Context::report(Index index) {
  const HeldWords* held = step_.held_words();
  if (held != nullptr && (held->holds(index.variable) || held->holds(index.partner))) return;
  step_.run().findings().add(step_.plan(), std::move(index));
}

void Context::report(const std::string& index, const Vector& values) {
  if (values.size() != dimension()) {
    throw std::logic_error(
        fmt::format("{} reports {} values for {} variables", step_.plan().name, values.size(), dimension()));
  }
  if (!analyzing()) return;
  for (std::size_t i = 0; i < dimension(); ++i) {
    report({.name = index, .variable = variables().names()[i], .value = values[i]});
  }
}

void Context::require_sound(const Sample& sample) const {
  const auto refuse = [&](const std::string& flaw) {
    throw std::logic_error(fmt::format("{} publishes a Sample {}", step_.plan().name, flaw));
  };
  for (const Point& point : sample.points) {
    if (!point) refuse("with a Point that is null");
    if (point.x().size() != dimension()) refuse(fmt::format("of {} variables for {}", point.x().size(), dimension()));
  }
  if (sample.weights.empty()) return;
  if (std::ranges::count(step_.plan().type->publishes, Sample::weighted, &Output::trait) == 0)
    refuse("with weights, so its type needs output<Sample>().with(Sample::weighted)");
  if (sample.weights.size() != sample.points.size())
    refuse(fmt::format("with {} weights for {} points", sample.weights.size(), sample.points.size()));
  if (!std::ranges::all_of(sample.weights, [](double weight) { return std::isfinite(weight) && weight >= 0; }))
    refuse("with a weight that is negative or not finite");
}

void Context::publish_number(std::string_view name, double value) {
  publish(name, typeid(double), std::make_shared<const double>(value));
}

bool Context::is_read(std::string_view kind) const { return step_.run().is_read(step_.plan(), kind); }

void Context::fit_to_variables(Sensitivity& sensitivity) const {
  const std::size_t own = sensitivity.dimension_.value_or(dimension());
  if (own != dimension()) {
    throw std::logic_error(
        fmt::format("{} publishes a Sensitivity of {} variables for {}", step_.plan().name, own, dimension()));
  }
  sensitivity.dimension_ = own;
}

void Context::publish(std::string_view kind, const std::type_info& type, std::shared_ptr<const void> value) {
  step_.run().publish(step_.plan(), {kind, &type, std::move(value)}, scope_);
}

}  // namespace sonde
