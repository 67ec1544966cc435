"""The user's function with its constraints, as the outputs that the engine reads."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from sonde._arguments import Array, by_labels, one_of, reals, shown
from sonde._constraints import Constraint
from sonde._errors import InputError
from sonde._space import Space

ROLES = ("objective", "constraint", "hard_constraint", "equality", "response")

Answer = tuple[bytes, str]
"""An answer has the outputs, or else the cause of a failure."""


def number_from(value: Any, name: str) -> float:
    if isinstance(value, float):
        return value
    array = reals(value, f"the result of {name}")
    if array.size != 1:
        raise InputError(f"the result of {name}: expected one number, but found the shape {array.shape}")
    return float(array.item())


def roles_of(outputs: Any) -> dict[str, str]:
    if outputs is None:
        return {"objective": "objective"}
    if not isinstance(outputs, Mapping) or not outputs:
        raise TypeError(f"outputs: expected a dict such as {{'mass': 'objective'}}, but found {shown(outputs)}")
    return {str(name): one_of(role, f"outputs[{name!r}]", ROLES) for name, role in outputs.items()}


class Function:
    """It gives the function's own outputs, and then those of the constraints."""

    def __init__(
        self,
        function: Callable[..., Any],
        args: tuple[Any, ...],
        space: Space,
        own_roles: Mapping[str, str],
        constraints: Sequence[Constraint],
        counts_errors: bool,
    ) -> None:
        self.function = function
        self.args = args
        self.space = space
        self.own = list(own_roles)
        self.constraints = constraints
        self.counts_errors = counts_errors
        self.roles = dict(own_roles)
        for role in (role for constraint in constraints for role in constraint.roles):
            self.roles[f"constraint{len(self.roles) - len(self.own) + 1}"] = role
        self.first_cause = ""
        self.failures = 0

    def own_outputs(self, returned: Any, name: str = "fun") -> Array:
        if len(self.own) > 1:
            returned = by_labels(returned)
        if isinstance(returned, Mapping):
            if missing := [key for key in self.own if key not in returned]:
                raise InputError(f"the result of {name}: it lacks {missing[0]!r}; `outputs` names a dict's keys")
            return np.array([number_from(returned[key], name) for key in self.own])
        values = reals(returned, f"the result of {name}")
        if values.size != len(self.own):
            expected = "one number" if len(self.own) == 1 else f"{len(self.own)} numbers, as `outputs` has"
            raise InputError(f"the result of {name}: expected {expected}, but found the shape {values.shape}")
        return values.ravel()

    def failure(self, error: Exception) -> Answer:
        """A result of the wrong form is a mistake in the set-up, and never a failed call."""
        if not self.counts_errors or isinstance(error, InputError):
            raise error
        return b"", " ".join(f"{type(error).__name__}: {error}".split())[:400]

    def completed(self, x: Array, own: Array) -> Answer:
        try:
            others = [constraint(self.space.point(x.copy())) for constraint in self.constraints]
        except Exception as error:
            return self.failure(error)
        return np.concatenate([own, *others]).tobytes(), ""

    def answer(self, x: Array) -> Answer:
        try:
            returned = self.function(self.space.point(x.copy()), *self.args)
        except Exception as error:
            return self.failure(error)
        return self.completed(x, self.own_outputs(returned))

    def rows_from(self, returned: Any, count: int, name: str) -> Array:
        """Reads the outputs of `count` points: a row for each point, or a dict of columns."""
        if isinstance(returned, Mapping) or hasattr(returned, "columns"):
            if missing := [key for key in self.own if key not in returned]:
                raise InputError(f"{name}: it lacks {missing[0]!r}; `outputs` names the columns")
            returned = np.column_stack([reals(returned[key], name) for key in self.own])
        elif isinstance(returned, list | tuple) and any(isinstance(by_labels(row), Mapping) for row in returned):
            returned = [self.own_outputs(row, name) for row in returned]
        rows = reals(returned, name)
        width = len(self.own)
        if rows.shape != (count, width) and not (rows.size == count * width and rows.ndim <= 1 and 1 in (count, width)):
            shape = f"({count},)" if width == 1 else f"({count}, {width})"
            raise InputError(f"{name}: expected the shape {shape}, with a row for each point, but found {rows.shape}")
        return rows.reshape(count, width)

    def for_single_points(self) -> Callable[[bytearray], float | bytes]:
        """The engine calls the result for each point, so the usual case takes the shortest way."""
        function, args, frombuffer = self.function, self.args, np.frombuffer

        def plainly(point: bytearray) -> float | bytes:
            value = function(frombuffer(point), *args)
            return value if isinstance(value, float) else self.own_outputs(value).tobytes()

        def in_full(point: bytearray) -> float | bytes:
            outputs, cause = self.answer(frombuffer(point))
            self.count(cause)
            return outputs or np.full(len(self.roles), math.nan).tobytes()

        is_plain = len(self.roles) == 1 and self.space.names is None and not self.counts_errors
        return plainly if is_plain else in_full

    def count(self, cause: str) -> None:
        self.failures += bool(cause)
        self.first_cause = self.first_cause or cause
