"""The decorator that makes a suite of a Python function."""

import inspect
import math
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from sonde._arguments import Array, count, reals, require_callable, shown, vector
from sonde._errors import InputError
from sonde._function import number_from
from sonde._session import Session, declare
from sonde._steps import Function, about_of


@dataclass(frozen=True)
class Problem:
    """A member of a suite. `constraints` returns values that hold up to 0, and `equalities` values that must be 0."""

    objective: Callable[[Array], Any]
    start: ArrayLike
    lower: ArrayLike = -math.inf
    upper: ArrayLike = math.inf
    _: KW_ONLY
    granularity: ArrayLike = 0
    constraints: Callable[[Array], ArrayLike] | None = None
    equalities: Callable[[Array], ArrayLike] | None = None
    optimum: float | None = None
    noisy: bool = False
    tolerance: float = 0
    equality_tolerance: float = 1e-6


def problem_for_engine(problem: Problem, session: Session) -> dict[str, Any]:
    if not isinstance(problem, Problem):
        raise TypeError(f"expected a sonde.Problem, but found {shown(problem)}")
    require_callable(problem.objective, "objective")
    start = vector(problem.start, "start")
    lists = {name: vector(getattr(problem, name), name, start.size) for name in ("lower", "upper", "granularity")}
    if not (lists["granularity"] >= 0).all():
        raise InputError("granularity: expected numbers of at least 0")
    others = {name: given for name in ("constraints", "equalities") if (given := getattr(problem, name)) is not None}
    sizes = {name: reals(function(start.copy()), name).size for name, function in others.items()}

    def outputs_at(point: bytearray) -> float | bytes:
        try:
            x = np.frombuffer(point)
            parts = [reals(function(x.copy()), name).ravel() for name, function in others.items()]
            value = number_from(problem.objective(x), "objective")
            if [part.size for part in parts] != list(sizes.values()):
                raise InputError(f"expected as many {' and '.join(others)} at each point as at the start")
        except Exception as error:
            if session.raises:
                session.keep(error)
                raise
            return np.full(1 + sum(sizes.values()), math.nan).tobytes()
        return np.concatenate([[value], *parts]).tobytes() if parts else value

    return {
        "function": outputs_at,
        "start": start.tobytes(),
        "optimum": None if problem.optimum is None else number_from(problem.optimum, "optimum"),
        "noisy": bool(problem.noisy),
        **{name: values.tobytes() for name, values in lists.items()},
        **{name: sizes.get(name, 0) for name in ("constraints", "equalities")},
        **{name: number_from(getattr(problem, name), name) for name in ("tolerance", "equality_tolerance")},
    }


@dataclass
class SuiteDeclaration:
    function: Any
    name: str
    functions: int | Sequence[str]
    dimensions: Sequence[int]
    arguments: Sequence[str]

    def for_engine(self, session: Session) -> dict[str, Any]:
        names = [str(k + 1) for k in range(self.functions)] if isinstance(self.functions, int) else list(self.functions)

        def make(function: int, instance: int, dimension: int) -> dict[str, Any]:
            chosen = function if isinstance(self.functions, int) else names[function - 1]
            member = {"function": chosen, "instance": instance, "dimension": dimension}
            with session.watching():
                made = problem_for_engine(self.function(**{name: member[name] for name in self.arguments}), session)
                if dimension not in (0, found := len(made["start"]) // 8):
                    raise InputError(f"start: expected {dimension} numbers, but found {found}")
                return made

        return {
            "kind": "suite",
            "name": self.name,
            "about": about_of(self.function),
            "functions": names,
            "numbered": isinstance(self.functions, int),
            "instances": "instance" in self.arguments,
            "least_dimension": 1 if "dimension" in self.arguments else 0,
            "dimensions": list(self.dimensions),
            "make": make,
        }


@overload
def suite(function: Function, /) -> Function: ...
@overload
def suite(
    *, name: str | None = ..., functions: int | Sequence[str] = ..., dimensions: Sequence[int] = ...
) -> Callable[[Function], Function]: ...
def suite(
    function: Any = None,
    /,
    *,
    name: str | None = None,
    functions: int | Sequence[str] = 1,
    dimensions: Sequence[int] = (),
) -> Any:
    """Makes a suite of a function that returns a Problem. It may take `function`, `instance` and `dimension`.

    `functions` is their number or their names. A study that gives no dimensions gets `dimensions`.
    """
    members = [str(one) for one in functions] if isinstance(functions, list | tuple) else count(functions, "functions")
    if not members:
        raise InputError("functions: expected at least one")

    def decorate(make: Function) -> Function:
        require_callable(make, "sonde.suite")
        arguments = list(inspect.signature(make).parameters)
        if unknown := set(arguments) - {"function", "instance", "dimension"}:
            raise TypeError(
                f"{make.__name__}: its arguments may be function, instance and dimension, but not {min(unknown)}"
            )
        usual = [count(one, "dimensions") for one in dimensions]
        declare(SuiteDeclaration(make, name or make.__name__, members, usual, arguments))
        return make

    return decorate if function is None else decorate(function)
