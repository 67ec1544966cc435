"""The solver's side of sonde's `external` step. Import it first, and pass a function of a Problem to `serve`."""

import contextlib
import math
import os
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

Point = Sequence[float]

# sonde gives each run one core, and the bits of a BLAS depend on its threads.
os.environ.setdefault("OMP_NUM_THREADS", "1")

# What a library prints goes to standard error, so that it cannot be taken for a request.
_requests = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)


class Stop(BaseException):
    """sonde has another problem to pose. No library catches it by mistake."""


def _say(line: str) -> None:
    print(line, file=_requests, flush=True)


def _hear() -> list[float]:
    words = sys.stdin.readline().split()
    if words in ([], ["stop"]):
        raise Stop
    return [float(word) for word in words]


def _request(x: Point) -> str:
    return "evaluate " + " ".join([repr(float(coordinate)) for coordinate in x])


@dataclass(frozen=True)
class Problem:
    budget: int
    seed: int
    start: list[float]
    start_outputs: list[float]
    lower: list[float]
    upper: list[float]
    scale: list[float]
    granularity: list[float]
    constraint_is_hard: list[bool]
    equalities: Sequence[int] = ()  # These constraints are h - t for an equality h. Those that are -h - t come last.
    unordered: Sequence[int] = ()  # These variables are places in lists of words.

    def separate(self, outputs: Sequence[float]) -> tuple[list[float], list[float]]:
        """The inequalities among the outputs, which hold up to 0, and the equalities, which hold at 0."""
        own = outputs[1 : len(outputs) - len(self.equalities)]
        mirrored = outputs[len(outputs) - len(self.equalities) :]
        return (
            [value for j, value in enumerate(own) if j not in self.equalities],
            [(own[j] - mirror) / 2 for j, mirror in zip(self.equalities, mirrored, strict=True)],
        )

    def box(self) -> tuple[list[float], list[float]]:
        """The bounds, for a solver that needs finite ones. An open side lies five scaled units from the start."""
        sides = list(zip(self.start, self.scale, self.lower, self.upper, strict=True))
        return (
            [low if math.isfinite(low) else start - 5 * unit for start, unit, low, _ in sides],
            [high if math.isfinite(high) else start + 5 * unit for start, unit, _, high in sides],
        )

    def outputs(self, x: Point) -> list[float]:
        """The objective, then the constraints, which hold where they are at most 0."""
        _say(_request(x))
        return _hear()

    def outputs_of_batch(self, points: Sequence[Point]) -> list[list[float]]:
        _say("\n".join([f"batch {len(points)}", *map(_request, points)]))
        return [_hear() for _ in points]

    def incumbent(self) -> list[float]:
        """The best point so far, which another step may have found."""
        _say("incumbent")
        return _hear()

    def note(self, text: str) -> None:
        """The report shows it."""
        _say("note " + " ".join(text.split()))


def merit(outputs: Sequence[float]) -> float:
    """One finite number for a solver that knows no constraints: any feasible point beats any other."""
    violation = sum(value * value for value in outputs[1:] if value > 0)
    return min(1e100 * (1 + violation) if violation > 0 else outputs[0], 1e300)


def is_bounded(problem: Problem) -> bool:
    return any(map(math.isfinite, problem.lower + problem.upper))


def _problems() -> Iterable[Problem]:
    fields: dict[str, list[float]] = {}
    for name, *values in map(str.split, sys.stdin):
        fields[name] = [float(value) for value in values]
        if name == "solve":
            lists = [fields[key] for key in ("start", "outputs", "lower", "upper", "scale", "granularity")]
            start, outputs, lower, upper, scale, granularity = lists
            hard = [flag == 1 for flag in fields["constraints"]]
            budget, seed = int(fields["budget"][0]), int(fields["seed"][0])
            equalities = [int(j) for j in fields.pop("equalities", [])]
            unordered = [int(i) for i in fields.pop("unordered", [])]
            yield Problem(budget, seed, start, outputs, lower, upper, scale, granularity, hard, equalities, unordered)


def serve(solve: Callable[[Problem], object], persistent: bool = True) -> None:
    """Solves each problem that sonde poses. A solver that cannot be left by an exception must not be persistent."""
    if persistent:
        _say("persistent")
    for problem in _problems():
        with contextlib.suppress(Stop):
            solve(problem)
        _say("done")
