// This file reads a user's problem whose objective and constraints are expressions in its variables.

#include <fmt/core.h>

#include <memory>

#include <sonde/step/registration.hpp>

#include "framework/core/base/expression.hpp"
#include "problems/user/formula_outputs.hpp"
#include "problems/user/tolerances.hpp"
#include "problems/user/variable_reader.hpp"
#include "problems/user/word_tests.hpp"

namespace sonde {
namespace {

/// Adds the objective, and the constraints that `constrained` lists, to a problem that has its variables.
Problem with_outputs(Problem problem, const Tree& objective, const Tree& constrained, const Tree* responses = nullptr) {
  std::vector<FormulaOutput> outputs{{with_places_for_words(objective, problem.variables), "objective"}};
  for (FormulaOutput& constraint : read_constraint_formulas(constrained, problem, problem.variables.names()))
    add_constraint_as(outputs.emplace_back(std::move(constraint)).role, problem);
  if (responses != nullptr && (!responses->is_map() || responses->children.empty()))
    responses->expected("a map from names to formulas, such as {mass: width * depth}");
  for (const Tree& response : responses == nullptr ? std::vector<Tree>() : responses->children) {
    if (response.key == "objective" || std::ranges::count(problem.variables.names(), response.key) > 0)
      throw InputError(response.key_location(),
                       fmt::format("responses: {} also names a variable or the objective", quote(response.key)));
    outputs.push_back({with_places_for_words(response, problem.variables), response.key});
    ++problem.responses;
  }
  for (const FormulaOutput& output : outputs) {
    problem.output_names.push_back(output.name);
    problem.definition += without_blanks(output.formula.text()) + ';';
  }
  problem.cost = 5e-9 * real(problem.definition.size());
  problem.open = [outputs, names = problem.variables.names()](const Random& /*noise*/) {
    return compile_outputs(outputs, names);
  };
  // Compiling once reports mistakes before any run.
  showing_words(problem.variables, [&] { return problem.open(Random(1)); });
  return problem;
}

/// Reads a surrogate, which is an expression or a map. It has the problem's constraints unless it lists its own.
Problem read_surrogate(const Problem& variables, const Tree& surrogate, const Tree& definition) {
  if (!surrogate.is_map()) return with_outputs(variables, surrogate, definition);
  surrogate.allow_only({"objective", "constraints", "hard_constraints", "equalities"}, "key of a surrogate");
  return with_outputs(variables, surrogate.at("objective"), surrogate.children.size() > 1 ? surrogate : definition);
}

Problem read_expression_problem(const Tree& definition) {
  Problem variables = read_variables(definition);
  read_tolerances(definition, variables);
  const Tree* objective = definition.find("objective");
  Problem problem =
      with_outputs(variables, objective != nullptr ? *objective : Tree::of_scalar("objective", "0", definition.where),
                   definition, definition.find("responses"));
  problem.has_objective = objective != nullptr;
  if (const Tree* surrogate = definition.find("surrogate")) {
    problem.surrogate = std::make_shared<const Problem>(read_surrogate(variables, *surrogate, definition));
  }
  return problem;
}

const Registration expression_problem{ProblemKind{
    .key = "objective",
    .other_keys = with_variable_keys({"constraints", "hard_constraints", "equalities", "tolerance",
                                      "equality_tolerance", "surrogate", "responses", "parallel"}),
    .read = read_expression_problem,
}};

const Registration analyzed_problem{ProblemKind{
    .key = "responses",
    .other_keys = with_variable_keys(
        {"constraints", "hard_constraints", "equalities", "tolerance", "equality_tolerance", "parallel"}),
    .read = read_expression_problem,
}};

}  // namespace
}  // namespace sonde
