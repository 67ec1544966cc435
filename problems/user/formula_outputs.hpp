#pragma once

#include <sonde/base/tree.hpp>
#include <sonde/problem/problem.hpp>

namespace sonde {

/// A formula gives one output of a problem.
struct FormulaOutput {
  enum class Role { constraint, hard_constraint, equality, other };

  Tree formula;
  std::string name;
  Role role = Role::other;
};

/// Reads the keys `constraints`, `hard_constraints` and `equalities`. The formulas may use these names, which begin
/// with the problem's variables.
std::vector<FormulaOutput> read_constraint_formulas(const Tree& definition, const Problem& problem,
                                                    const std::vector<std::string>& names);

/// Counts a constraint among the problem's.
void add_constraint_as(FormulaOutput::Role role, Problem& problem);

/// The blackbox takes a value for each name. Throws an InputError for a mistake in a formula.
Blackbox compile_outputs(const std::vector<FormulaOutput>& outputs, const std::vector<std::string>& names);

}  // namespace sonde
