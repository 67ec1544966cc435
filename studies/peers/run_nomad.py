"""Usage: run_nomad.py [SETTING...], with lines of a NOMAD 4 parameter file such as 'DIRECTION_TYPE ORTHO 2N'."""

import math
import sys
from typing import Protocol

from sonde_protocol import Point, Problem, serve  # isort: skip

import PyNomad


class NomadPoint(Protocol):
    def get_coord(self, i: int) -> float: ...
    def setBBO(self, outputs: bytes) -> None: ...


def vector(values: Point) -> str:
    return "( " + " ".join(repr(value) if math.isfinite(value) else "-" for value in values) + " )"


def solve(problem: Problem) -> None:
    def blackbox(point: NomadPoint) -> bool:
        outputs = problem.outputs([point.get_coord(i) for i in range(len(problem.start))])
        point.setBBO(" ".join(map(repr, outputs)).encode())
        return all(map(math.isfinite, outputs))

    settings = [
        "BB_OUTPUT_TYPE OBJ " + " ".join("EB" if hard else "PB" for hard in problem.constraint_is_hard),
        f"LOWER_BOUND {vector(problem.lower)}",
        f"UPPER_BOUND {vector(problem.upper)}",
        f"GRANULARITY {vector(problem.granularity)}",
        f"MAX_BB_EVAL {problem.budget + 1}",  # its first is the start, which is free
        f"SEED {problem.seed % 100_000}",  # it draws that many numbers to seed itself
        "DISPLAY_DEGREE 0",
    ]
    PyNomad.optimize(blackbox, problem.start, [], [], settings + sys.argv[1:])


serve(solve, persistent=False)
