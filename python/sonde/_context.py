"""What a step sees during one call."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sonde import _core
from sonde._arguments import Array, count, reals, vector
from sonde._errors import Declined, InputError, NoVariation


@dataclass(frozen=True)
class Point:
    """An evaluated point. `x` is as it was rounded and clipped, and a point that has failed has the value inf."""

    x: Array
    value: float
    violation: float
    constraints: Array

    @property
    def feasible(self) -> bool:
        return self.violation == 0

    def better_than(self, other: "Point") -> bool:
        return (self.violation, self.value) < (other.violation, other.value)


@dataclass(frozen=True)
class Sample:
    """Evaluated points. `x` and `constraints` have a row for each."""

    x: Array
    values: Array
    violations: Array
    constraints: Array

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, k: int) -> Point:
        return Point(self.x[k], float(self.values[k]), float(self.violations[k]), self.constraints[k])

    def __iter__(self) -> Iterator[Point]:
        return (self[k] for k in range(len(self)))


@dataclass(frozen=True)
class Sensitivity:
    """A score for each variable, or for each row of `directions`, which are in scaled variables."""

    scores: ArrayLike
    directions: ArrayLike | None = None


@dataclass
class StepState:
    """This lasts from a step's start in a run to its next reset."""

    kept: dict[str, Any] = field(default_factory=dict)
    random: np.random.Generator | None = None


class Context:
    """A step's view of its run. It serves only during the step's call."""

    def __init__(self, engine: _core.Context, state: StepState, ranks: bool) -> None:
        self._engine = engine
        self._state = state
        self._ranks = ranks
        self.dimension = engine.dimension()
        self.has_reported = False

    @cached_property
    def _variables(self) -> dict[str, Any]:
        return self._engine.variables()

    @property
    def names(self) -> list[str]:
        return list(self._variables["names"])

    @property
    def lower(self) -> Array:
        return np.frombuffer(self._variables["lower"]).copy()

    @property
    def upper(self) -> Array:
        return np.frombuffer(self._variables["upper"]).copy()

    @property
    def scale(self) -> Array:
        """The length of a scaled unit in each variable, which is a tenth of its range."""
        return np.frombuffer(self._variables["scale"]).copy()

    @property
    def granularity(self) -> Array:
        return np.frombuffer(self._variables["granularity"]).copy()

    @property
    def unordered(self) -> list[int]:
        """The variables whose values are places in lists of words."""
        return list(self._variables["unordered"])

    @property
    def budget_left(self) -> int:
        return self._engine.budget_left()

    @property
    def slots(self) -> int:
        return self._engine.slots()

    @property
    def incumbent(self) -> Point:
        return self._sample_of(self._engine.incumbent())[0]

    @property
    def state(self) -> dict[str, Any]:
        """The step's memory from one call to the next. Each run has its own, unlike a global variable."""
        return self._state.kept

    @property
    def random(self) -> np.random.Generator:
        """The step's own stream, which follows from the run's seed."""
        if self._state.random is None:
            self._state.random = np.random.default_rng(self._engine.seed())
        return self._state.random

    def evaluate(self, x: ArrayLike) -> Point:
        """This ends the step once the budget is spent, so a step never checks the budget."""
        point = reals(x, "x")
        if point.shape != (self.dimension,):
            raise InputError(f"x: expected the shape ({self.dimension},), but found {point.shape}")
        return self._sample_of(self._engine.evaluate(point.tobytes()))[0]

    def evaluate_batch(self, points: ArrayLike) -> Sample:
        rows = reals(points, "points")
        if rows.size > 0 and (rows.ndim != 2 or rows.shape[1] != self.dimension):
            raise InputError(f"points: expected the shape (k, {self.dimension}), but found {rows.shape}")
        return self._sample_of(self._engine.evaluate(rows.tobytes()))

    def sample(self) -> Sample:
        """The points with finite values of the nearest sampler, or else of the history.

        In an analyzer, it ends the call with a note if they are too few or all have the same value.
        """
        sample = self._sample_of(self._engine.sample())
        if self._ranks and len(sample) < 2:
            raise Declined("it needs two points: put a sampler such as latin_hypercube before it")
        if self._ranks and sample.values.min() == sample.values.max():
            raise NoVariation
        return sample

    def history(self) -> Sample:
        """All evaluated points, oldest first. The step must be declared with reads="history"."""
        return self._sample_of(self._engine.history())

    def sensitivity(self, leading: int | None = None) -> Sensitivity:
        """The leading directions of the nearest analyzer. The step must be declared with reads="sensitivity"."""
        scores, directions = self._engine.ranking(self.dimension if leading is None else count(leading, "leading"))
        return Sensitivity(np.frombuffer(scores), np.frombuffer(directions).reshape(-1, self.dimension))

    def report(self, index: str, values: ArrayLike) -> None:
        """Adds an index with a value for each variable to an analysis."""
        self._engine.report(str(index), vector(values, "values").tobytes())
        self.has_reported = True

    def publish_number(self, name: str, value: float) -> None:
        """Later expressions can read the number. Any other than `step_size` must be declared under `numbers`."""
        self._engine.publish_number(str(name), float(value))

    def note(self, text: str) -> None:
        """The report shows it."""
        self._engine.note(str(text))

    def log(self, name: str, value: object) -> None:
        """`explain` lists it among the run's events."""
        self._engine.log(str(name), str(value))

    def _sample_of(self, table: tuple[bytearray, ...]) -> Sample:
        x, values, violations, constraints = map(np.frombuffer, table)
        width = len(constraints) // max(len(values), 1)
        return Sample(x.reshape(-1, self.dimension), values, violations, constraints.reshape(len(values), width))
