#include "problems/command/known_constraints.hpp"

#include <fmt/core.h>

#include "framework/core/base/expression.hpp"
#include "framework/core/base/words.hpp"
#include "framework/core/problem/known_outputs.hpp"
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
    bool is_constant = true;
    for (std::size_t k = 0; k < names.size(); ++k) is_constant = is_constant && !compiled.uses(k);
    if (is_constant) {
      throw InputError(formula.where, fmt::format("{}: {} names no variable and no output (decimals take a point)",
                                                  formula.key, quote(name)));
    }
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

void warn_of_barred_starts(const Tree& definition, Problem& problem) {
  const Tree* starts = definition.find("starts");
  if (starts == nullptr || starts->items().size() != problem.other_starts.size()) return;
  const KnownOutputs known(problem);
  for (std::size_t k = 0; k < problem.other_starts.size(); ++k) {
    const std::string broken = known.broken_at(problem.other_starts[k]);
    if (broken.empty()) continue;
    problem.warnings.push_back(
        located(starts->items()[k].where, "this start breaks " + quote(broken) + ", so it gets no call"));
  }
}

}  // namespace sonde
