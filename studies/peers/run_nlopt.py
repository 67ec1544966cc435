"""Usage: run_nlopt.py ALGORITHM, with one of NLopt's such as LN_SBPLX, LN_BOBYQA or LN_COBYLA."""

import contextlib
import sys

from sonde_protocol import Point, Problem, Stop, merit, serve  # isort: skip

import nlopt
import numpy as np

ALGORITHM = sys.argv[1].upper()
if not ALGORITHM.startswith(("LN_", "GN_")):
    sys.exit(f"{ALGORITHM} needs a gradient or another solver; expected an algorithm that begins with LN_ or GN_")


def solve(problem: Problem) -> None:
    constraints = len(problem.constraint_is_hard) if ALGORITHM in ("LN_COBYLA", "GN_ISRES") else 0
    solver = nlopt.opt(getattr(nlopt, ALGORITHM), len(problem.start))

    def outputs(x: Point) -> list[float]:
        """No exception passes through NLopt."""
        with contextlib.suppress(Stop):
            if not solver.get_force_stop():
                return problem.outputs(x)
        solver.force_stop()
        return problem.start_outputs

    solver.set_min_objective(lambda x, _: merit(outputs(x)[: 1 if constraints else None]))
    for j in range(1, constraints + 1):
        solver.add_inequality_constraint(lambda x, _, j=j: outputs(x)[j])
    solver.set_lower_bounds(problem.lower)
    solver.set_upper_bounds(problem.upper)
    solver.set_initial_step(2 * np.array(problem.scale))
    solver.set_xtol_abs(1e-12 * np.array(problem.scale))
    nlopt.srand(problem.seed)
    with contextlib.suppress(nlopt.RoundoffLimited, nlopt.ForcedStop):
        solver.optimize(problem.start)


serve(solve)
