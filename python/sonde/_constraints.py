"""Constraints in SciPy's forms, as values that hold up to 0 or at 0."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from sonde._arguments import Array, one_of, reals, require_callable, shown, vector
from sonde._errors import InputError


class Constraint:
    """It is lower <= function(x, *args) <= upper. Its function is called at the start, which tells its size."""

    def __init__(self, given: Any, name: str, start: Callable[[], Any]) -> None:
        self.name = name
        self.args: tuple[Any, ...] = ()
        self.function: Callable[..., Any]
        if isinstance(given, Mapping):
            kind = one_of(str(given.get("type")).lower(), f"{name}['type']", ("ineq", "eq"))
            require_callable(given.get("fun"), f"{name}['fun']")
            args: Any = given.get("args", ())
            self.function, self.args = given["fun"], tuple(args) if np.iterable(args) else (args,)
            lower, upper = 0, math.inf if kind == "ineq" else 0
        elif hasattr(given, "lb") and hasattr(given, "ub"):
            lower, upper = given.lb, given.ub
            self.function = getattr(given, "fun", np.asarray)
            if hasattr(given, "A"):
                matrix = np.atleast_2d(
                    reals(given.A.toarray() if hasattr(given.A, "toarray") else given.A, f"{name}.A")
                )
                if matrix.shape[1:] != np.shape(start()):
                    raise InputError(
                        f"{name}.A: expected a column for each variable, but found the shape {matrix.shape}"
                    )
                self.function, self.args = times_matrix, (matrix,)
        else:
            raise TypeError(
                f"{name}: expected a dict with 'type' and 'fun', a LinearConstraint or a NonlinearConstraint, "
                f"but found {shown(given)}"
            )
        size = self.size = self.values_at(start()).size
        self.lower, self.upper = vector(lower, f"{name}.lb", size), vector(upper, f"{name}.ub", size)
        if not (self.lower <= self.upper).all():
            raise InputError(f"{name}: expected lb <= ub")
        self.is_equality = self.lower == self.upper
        self.has_lower = np.isfinite(self.lower) & ~self.is_equality
        self.has_upper = np.isfinite(self.upper) & ~self.is_equality
        role = "hard_constraint" if np.any(getattr(given, "keep_feasible", False)) else "constraint"
        self.roles = [role] * int(self.has_lower.sum() + self.has_upper.sum()) + ["equality"] * int(
            self.is_equality.sum()
        )

    def values_at(self, x: Any) -> Array:
        returned = self.function(x, *self.args)
        values = reals(returned, f"the result of {self.name}").ravel()
        if np.asarray(returned).dtype == bool:
            raise InputError(f"the result of {self.name}: expected a margin such as 1 - x[0], but found a truth value")
        return values

    def __call__(self, x: Any) -> Array:
        values = self.values_at(x)
        if values.size != self.size:
            raise InputError(f"{self.name}: expected {self.size} values as at the start, but found {values.size}")
        lower, upper, equal = self.has_lower, self.has_upper, self.is_equality
        return np.concatenate(
            [self.lower[lower] - values[lower], values[upper] - self.upper[upper], values[equal] - self.lower[equal]]
        )


def times_matrix(x: Array, matrix: Array) -> Array:
    return matrix @ x


def constraints_of(given: Any, start: Callable[[], Any]) -> list[Constraint]:
    if isinstance(given, list | tuple):
        return [Constraint(one, f"constraints[{k}]", start) for k, one in enumerate(given)]
    return [] if given is None else [Constraint(given, "constraints", start)]
