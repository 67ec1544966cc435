#include "framework/data/table_analysis.hpp"

#include <algorithm>

#include <sonde/step/step.hpp>

#include "framework/pipeline/compile.hpp"

namespace sonde {
namespace {

constexpr const char* table_step = "table rows";

/// Large numbers are often written without decimals, so being whole says nothing about them.
constexpr double largest_integer_input = 1e9;

/// A problem with the table's inputs as its variables. It refuses to be evaluated.
Problem problem_of(const DataTable& table) {
  Problem problem{.id = "table"};
  problem.open = [](const Random& /*noise*/) {
    return [](std::span<const double> /*x*/, std::span<double> /*outputs*/) {
      throw InputError("a design of its own needs a function to evaluate, and a table has none");
    };
  };
  for (std::size_t i = 0; i < table.inputs.size(); ++i) {
    Variable variable{.name = table.inputs[i], .lower = infinity, .upper = -infinity, .granularity = 1};
    for (const Vector& row : table.x) {
      variable.lower = std::min(variable.lower, row[i]);
      variable.upper = std::max(variable.upper, row[i]);
      if (row[i] != std::floor(row[i]) || std::abs(row[i]) > largest_integer_input) variable.granularity = 0;
    }
    if (table.words.contains(i) && variable.lower < variable.upper)
      variable.choices = std::make_shared<const Choices>(Choices{.words = table.words.at(i)});
    problem.add_variable(variable, variable.lower);
  }
  return problem;
}

/// Makes a sample of the rows. They do not pass the gate, which would take two with equal inputs for one.
Sample sample_of(const DataTable& table, const Variables& variables) {
  Sample sample;
  for (std::size_t q = 0; q < table.y.size() + table.x_without_output.size(); ++q) {
    const bool has_output = q < table.y.size();
    const Vector& x = has_output ? table.x[q] : table.x_without_output[q - table.y.size()];
    Point::Record record{.number = q + 1};
    if (has_output) record.assessment = {.value = table.y[q], .violation = 0, .hard_violation = 0};
    for (std::size_t i = 0; i < variables.size(); ++i) {
      if (variables.lower()[i] < variables.upper()[i]) record.x.push_back(x[i]);
    }
    sample.points.emplace_back(std::make_shared<const Point::Record>(std::move(record)));
  }
  return sample;
}

/// This step stands first in the pipeline, and hands the table's rows to the analyzers.
class PublishRows final : public Step {
 public:
  explicit PublishRows(Sample rows) : rows_(std::move(rows)) {}

  Outcome iterate(Context& context) override {
    context.publish(rows_);
    return Outcome::unchanged();
  }

 private:
  Sample rows_;
};

/// Throws an InputError unless each step is an analyzer that can read a sample.
void require_given_data_methods(const Tree& method, const Registry& registry) {
  std::vector<std::string> methods;
  for (const auto& [name, type] : registry.steps()) {
    const bool reads_sample = std::ranges::count(type.reads, Sample::kind, &Input::kind) > 0;
    if (reads_sample && type.publishes_a(Sensitivity::kind)) methods.push_back(name);
  }
  for (const Tree& step : method.items()) {
    const std::string& name = step.is_map() && !step.children.empty() ? step.children[0].key : step.text();
    if (std::ranges::count(methods, name) > 0) continue;
    if (!registry.steps().contains(name)) throw InputError(step.where, unknown_name("method", name, methods));
    throw InputError(step.where,
                     name + " does not work on data that is already there; expected " + alternatives(methods));
  }
}

}  // namespace

RunResult analyze_table(const DataTable& table, const Tree& method, Registry registry) {
  require_given_data_methods(method, registry);
  const Problem problem = problem_of(table);
  registry.add(StepType{.name = table_step, .kind = StepKind::provider, .publishes = {output<Sample>()}, .make = [&] {
                          return std::make_unique<PublishRows>(sample_of(table, problem.variables));
                        }});
  const Tree rows{.shape = Tree::Shape::scalar, .where = method.where, .scalar = table_step};
  const Plan plan = compile({.shape = Tree::Shape::list, .where = method.where, .children = {rows, method}}, registry);
  return analyze(problem, plan, {.budget = no_budget});
}

}  // namespace sonde
