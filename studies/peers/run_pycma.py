"""Usage: run_pycma.py [OPTION=VALUE...], with pycma's options such as CMA_diagonal=True."""

import ast
import sys

from sonde_protocol import Problem, is_bounded, merit, serve  # isort: skip

import cma

OPTIONS = {name: ast.literal_eval(value) for name, value in (word.split("=", 1) for word in sys.argv[1:])}
if unknown := OPTIONS.keys() - cma.CMAOptions().keys():
    sys.exit(f"pycma has no option {', '.join(unknown)}")


def solve(problem: Problem) -> None:
    options: dict[str, object] = {"seed": problem.seed, "verbose": -9, "CMA_stds": problem.scale}
    if is_bounded(problem):
        options["bounds"] = [problem.lower, problem.upper]
    if len(problem.start) == 1:
        options["maxstd_boundrange"] = float("inf")  # pycma cannot cap the deviation of a single variable
    strategy = cma.CMAEvolutionStrategy(problem.start, 1, options | OPTIONS)
    while not strategy.stop():
        generation = strategy.ask()
        strategy.tell(generation, [merit(outputs) for outputs in problem.outputs_of_batch(generation)])


serve(solve)
