"""Usage: run_nevergrad.py [OPTIMIZER], NGOpt by default. It begins at the start, and knows the budget."""

import sys
import warnings

from sonde_protocol import Problem, merit, serve  # isort: skip

import nevergrad as ng
import numpy as np


def parameter_of(problem: Problem, i: int) -> ng.p.Parameter:
    lower, upper = (side[i] for side in problem.box())
    if i in problem.unordered:
        return ng.p.Choice(range(int(upper) + 1))
    if problem.granularity[i] == 1:
        # Half a step more on each side gives the end values their share.
        return ng.p.Scalar(init=problem.start[i], lower=lower - 0.499, upper=upper + 0.499).set_integer_casting()
    return ng.p.Scalar(init=problem.start[i], lower=lower, upper=upper)


def solve(problem: Problem) -> None:
    np.random.seed(problem.seed)
    space = ng.p.Tuple(*(parameter_of(problem, i) for i in range(len(problem.start))))
    optimizer = ng.optimizers.registry[sys.argv[1] if sys.argv[1:] else "NGOpt"](space, budget=problem.budget)
    for _ in range(problem.budget):  # It often repeats a point, which sonde does not charge.
        candidate = optimizer.ask()
        optimizer.tell(candidate, merit(problem.outputs(candidate.value)))


warnings.simplefilter("ignore")
serve(solve)
