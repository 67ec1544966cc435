"""CUTEst's problems as a suite, in the Python translation S2MPJ that the package optiprofiler has."""

import numpy as np
from optiprofiler.problem_libs.s2mpj.s2mpj_tools import s2mpj_load, s2mpj_select

import sonde


@sonde.suite(functions=s2mpj_select({"ptype": "ubln", "maxdim": 12}))
def cutest(function: str) -> sonde.Problem:
    """CUTEst's problems of up to 12 variables, with their constraints."""
    p = s2mpj_load(function)
    return sonde.Problem(
        p.fun,
        np.clip(p.x0, p.xl, p.xu),
        p.xl,
        p.xu,
        constraints=lambda x: np.concatenate([p.aub @ x - p.bub, p.cub(x)]),
        equalities=lambda x: np.concatenate([p.aeq @ x - p.beq, p.ceq(x)]),
        tolerance=1e-6,
    )
