#include "problems/user/formula_outputs.hpp"

#include <fmt/core.h>

#include "framework/core/base/expression.hpp"
#include "problems/user/comparison.hpp"
#include "problems/user/word_tests.hpp"

namespace sonde {

std::vector<FormulaOutput> read_constraint_formulas(const Tree& definition, const Problem& problem,
                                                    const std::vector<std::string>& names) {
  using Role = FormulaOutput::Role;
  std::vector<FormulaOutput> outputs;
  for (const auto& [key, role] : {std::pair{"constraints", Role::constraint},
                                  {"hard_constraints", Role::hard_constraint},
                                  {"equalities", Role::equality}}) {
    if (definition.find(key) == nullptr) continue;
    for (const Tree& written : definition.at(key).items()) {
      const Tree constraint = with_places_for_words(written, problem.variables);
      const std::vector<std::string> parts =
          showing_words(problem.variables, [&, is_equality = role == Role::equality] {
            return is_equality
                       ? std::vector{equality_expression(constraint, names)}
                       : constraint_expressions(constraint, names, problem.equality_tolerance, problem.tolerance);
          });
      // A chain of comparisons gives several constraints, whose names must differ.
      for (std::size_t k = 0; k < parts.size(); ++k) {
        outputs.push_back({Tree::of_scalar(key, parts[k], written.where),
                           k == 0 ? written.text() : fmt::format("{} (part {})", written.text(), k + 1), role});
      }
    }
  }
  return outputs;
}

void add_constraint_as(FormulaOutput::Role role, Problem& problem) {
  if (role == FormulaOutput::Role::equality) return problem.add_equality();
  problem.add_constraint(role == FormulaOutput::Role::hard_constraint);
}

Blackbox compile_outputs(const std::vector<FormulaOutput>& outputs, const std::vector<std::string>& names) {
  auto compiled = std::make_shared<std::vector<Expression>>();
  for (const FormulaOutput& output : outputs)
    compiled->emplace_back(output.formula.text(), names, output.formula.where, output.formula.key);
  return [compiled](std::span<const double> x, std::span<double> values) {
    for (std::size_t k = 0; k < values.size(); ++k) values[k] = (*compiled)[k](x);
  };
}

}  // namespace sonde
