#include "problems/command/known_constraints.hpp"

#include "framework/core/base/expression.hpp"
#include "framework/core/problem/output_names.hpp"
#include "problems/user/formula_outputs.hpp"
#include "problems/user/word_tests.hpp"

namespace sonde {

KnownConstraints add_known_constraints(const Tree& definition, Problem& problem) {
  using Role = FormulaOutput::Role;
  std::vector<std::string> names = problem.variables.names();
  for (std::size_t place = 0; place < problem.outputs(); ++place) names.push_back(name_of_output(problem, place));
  const std::vector<FormulaOutput> formulas = read_constraint_formulas(definition, problem, names);
  if (formulas.empty()) return {};

  problem.output_names.assign(names.begin() + static_cast<std::ptrdiff_t>(problem.dimension()), names.end());
  KnownConstraints known{.open = [formulas, names] { return compile_outputs(formulas, names); }};
  for (const auto& [formula, name, role] : formulas) {
    const Expression compiled = showing_words(
        problem.variables, [&, &text = formula] { return Expression(text.text(), names, text.where, text.key); });
    // Hardly any point meets an equality, so one that barred would keep the solvers from ever seeing an objective.
    bool bars = role != Role::equality;
    for (std::size_t k = problem.dimension(); k < names.size(); ++k) bars = bars && !compiled.uses(k);
    known.bars.push_back(bars);
    problem.output_names.insert(problem.output_names.end() - static_cast<std::ptrdiff_t>(problem.responses), name);
    add_constraint_as(bars ? Role::hard_constraint : role, problem);
    problem.definition += " known " + without_blanks(formula.text());
  }
  return known;
}

}  // namespace sonde
