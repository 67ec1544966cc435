"""What `auto` gains from constraints that are known before the call, on made-up problems.

The simulator is a function of `bbob`. Random half-spaces and a ball hold at the start, and so does a sum of variables.
"""

import random
import shlex

from benchmarks.driver import Sonde
from benchmarks.slots import Run, hits, hitting_times, least_values, runs_in

FUNCTIONS = (1, 2, 5, 6, 8, 10, 13, 14)
DIMENSIONS = (3, 8)
BUDGETS = {1: "10 * (n + 1)", 8: "40 * (n + 1)"}  # by slots


def inequalities(n: int, draw: random.Random) -> list[str]:
    def slope() -> str:
        return " + ".join(f"({draw.gauss(0, 1):.3f}) * x{i + 1}" for i in range(n))

    ball = " + ".join(f"(x{i + 1} - ({draw.uniform(-1, 1):.3f}))^2" for i in range(n))
    return [*(f"{slope()} <= {draw.uniform(0.2, 1):.3f}" for _ in range(n // 2 + 1)), f"{ball} <= {3 * n}"]


def problem(sonde: Sonde, function: int, n: int, has_equality: bool, is_known: bool) -> dict[str, object]:
    """A formula that names an output is computed only after the call."""
    formulas = inequalities(n, random.Random(100 * function + n))
    if has_equality:
        formulas = [formulas[-1], " + ".join(f"x{i + 1}" for i in range(n)) + " == 0"]
    return {
        "name": f"f{function}-n{n}",
        "dimension": n,
        "lower": -5,
        "upper": 5,
        "command": shlex.join([str(sonde.program), "eval", f"bbob/f{function}/i1/n{n}"]),
        "persistent": True,
        "outputs": {"f": "objective"},
        "constraints": [formula if is_known else f"0 * f + {formula}" for formula in formulas],
    }


def runs_of(sonde: Sonde, slots: int, has_equality: bool, is_known: bool, repair: int) -> list[Run]:
    problems = [
        {**problem(sonde, function, n, has_equality, is_known), "parallel": slots}
        for function in FUNCTIONS
        for n in DIMENSIONS
    ]
    algorithms = {"auto": {"auto": {"repair": repair}}}
    return runs_in(sonde, {"problems": problems, "algorithms": algorithms, "budget": BUDGETS[slots]})


def measure(sonde: Sonde) -> None:
    ways = {"known": (True, 1), "known, without repair": (True, 0), "after the call": (False, 1)}
    for kind, has_equality in {"inequalities": False, "an equality": True}.items():
        runs = {(slots, way): runs_of(sonde, slots, has_equality, *ways[way]) for slots in BUDGETS for way in ways}
        least = least_values(list(runs.values()))
        for (slots, way), of_way in runs.items():
            times = hitting_times(of_way, least)
            calls = sum(run.evaluations for run in of_way) / sum(run.rounds for run in of_way)
            print(f"{kind}, parallel {slots}, {way}: score {hits(times) / len(times):.3f}, {calls:.2f} calls a round")
