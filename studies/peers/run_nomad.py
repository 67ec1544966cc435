"""Usage: run_nomad.py [SETTING...], with lines of a NOMAD 4 parameter file such as 'DIRECTION_TYPE ORTHO 2N'."""

import math
import os
import sys
import tempfile
from typing import Protocol

from sonde_protocol import Point, Problem, serve  # isort: skip

import PyNomad


class NomadPoint(Protocol):
    def get_coord(self, i: int) -> float: ...
    def setBBO(self, outputs: bytes) -> None: ...


def vector(values: Point) -> str:
    return "( " + " ".join(repr(value) if math.isfinite(value) else "-" for value in values) + " )"


class Preamble:
    """What NOMAD prints before its first point. It names a misspelt setting there, and goes on without it."""

    def __init__(self) -> None:
        self.file = tempfile.TemporaryFile("w+")  # noqa: SIM115
        os.dup2(self.file.fileno(), 1)

    def check(self) -> None:
        if self.file.closed:
            return
        os.dup2(2, 1)
        with self.file:
            self.file.seek(0)
            text = self.file.read()
        print(text, end="", file=sys.stderr, flush=True)
        if "Unknown parameter" in text:
            os._exit(1)  # NOMAD would swallow an exception


def solve(problem: Problem) -> None:
    preamble = Preamble()

    def blackbox(point: NomadPoint) -> bool:
        preamble.check()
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
    try:
        PyNomad.optimize(blackbox, problem.start, [], [], settings + sys.argv[1:])
    finally:
        preamble.check()


serve(solve, persistent=False)
