#pragma once

#include "framework/core/plan/registry.hpp"
#include "framework/core/run/run.hpp"

namespace sonde {

using TestFunction = std::function<double(const Vector& x)>;

Problem problem_of(const std::vector<Variable>& variables, const Vector& start, const TestFunction& function);

/// On [-5, 5]^n from the origin, where a scaled unit is 1.
Problem box_problem(std::size_t n, const TestFunction& function);

/// Least at (1.3, 1.3, ...).
double bowl(const Vector& x);

/// A run with all that reached its blackbox.
struct WatchedRun : RunResult {
  std::vector<Vector> points;
  Vector values;
  std::vector<std::string> steps;  ///< Who proposed each point.

  double best() const { return trace.back().value; }
};

WatchedRun watch(decltype(optimize)& execute, const Plan& plan, const Problem& problem, std::size_t budget,
                 std::uint64_t seed = 1);

/// Completes a step's type so that each call is this action, and registers it.
void add_scripted_step(Registry& registry, StepType type, const std::function<Outcome(Context&)>& action);

}  // namespace sonde
