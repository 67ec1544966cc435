"""The variables of a problem, from SciPy's arguments or from a list as in a problem's file."""

import math
import numbers
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from sonde._arguments import Array, by_labels, reals, shown, vector
from sonde._errors import InputError, warn


def sides_of(bounds: Any, n: int | None) -> tuple[Array, Array]:
    """Takes SciPy's Bounds, or a pair (lower, upper) for each variable, in which None is no bound."""
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        size = n or max(np.size(bounds.lb), np.size(bounds.ub))
        return vector(bounds.lb, "bounds.lb", size), vector(bounds.ub, "bounds.ub", size)
    try:
        pairs = [(-math.inf if low is None else low, math.inf if high is None else high) for low, high in bounds]
    except (TypeError, ValueError):
        raise TypeError(
            f"bounds: expected a pair (lower, upper) for each variable, but found {shown(bounds)}"
        ) from None
    if len(pairs) not in (1, n or len(pairs)) or not pairs:
        raise InputError(
            f"bounds: expected a pair for each of the {n or 'one or more'} variables, but found {len(pairs)}"
        )
    sides = reals(pairs, "bounds").T
    return vector(sides[0], "bounds", n), vector(sides[1], "bounds", n)


def has_words(variable: Mapping[str, Any]) -> bool:
    is_number = [
        isinstance(value, numbers.Real) and not isinstance(value, bool) for value in variable.get("values", ())
    ]
    return "values" in variable and (variable.get("ordered") is False or not all(is_number))


class Space:
    """A function gets an array. With `variables` it gets a dict by their names, in which a choice is itself."""

    def __init__(self, x0: Any, bounds: Any, integrality: Any, variables: Any) -> None:
        self.names: list[str] | None = None
        self.choices: dict[int, Sequence[Any]] = {}
        self.whole: set[int] = set()
        if variables is None:
            self.keys = self.short_form(x0, bounds, integrality)
        elif bounds is not None or integrality is not None:
            raise InputError("variables: they have their own bounds and types, so give no `bounds` or `integrality`")
        else:
            self.keys = {"variables": self.listed(variables, x0)}

    def short_form(self, x0: Any, bounds: Any, integrality: Any) -> dict[str, Any]:
        if x0 is None and bounds is None:
            raise InputError("expected x0, bounds or variables, which tell how many variables there are")
        start = None if x0 is None else vector(x0, "x0")
        if start is not None and not np.isfinite(start).all():
            raise InputError(f"x0: expected finite numbers, but found {shown(x0)}")
        lower, upper = sides_of([(None, None)] if bounds is None else bounds, None if start is None else start.size)
        self.dimension = lower.size
        if (crossed := np.flatnonzero(~(lower <= upper))).size:
            i = crossed[0]
            raise InputError(f"bounds: expected lower <= upper, but those of index {i} are ({lower[i]}, {upper[i]})")
        keys: dict[str, Any] = {"dimension": lower.size, "lower": lower, "upper": upper}
        is_whole = vector(0 if integrality is None else integrality, "integrality", lower.size) != 0
        if is_whole.any():
            keys["granularity"] = is_whole.astype(int)
        if start is not None:
            whole = np.clip(np.round(start), np.ceil(lower), np.floor(upper))
            keys["start"] = np.where(is_whole, whole, np.clip(start, lower, upper))
            if ((start < lower) | (start > upper)).any():
                warn("x0 lies outside the bounds, so the run starts from the nearest point inside")
        return keys

    def listed(self, variables: Any, x0: Any) -> list[dict[str, Any]]:
        if isinstance(variables, Mapping) and all(isinstance(one, Mapping) for one in variables.values()):
            variables = [{"name": name, **one} for name, one in variables.items()]
        if not isinstance(variables, list | tuple) or not all(isinstance(one, Mapping) for one in variables):
            raise TypeError(
                f"variables: expected dicts such as {{'name': 'width', 'lower': 0}}, but found {shown(variables)}"
            )
        items = [dict(one) for one in variables]
        self.dimension = len(items)
        self.names = [str(one.get("name", f"x{i + 1}")) for i, one in enumerate(items)]
        for name, value in self.named_start(x0).items():
            items[self.names.index(name)]["start"] = value
        for i, one in enumerate(items):
            if isinstance(one.get("values"), str):
                raise TypeError(f"variables: the values of {self.names[i]} must be a list, not {shown(one['values'])}")
            if has_words(one):
                self.choices[i] = list(one["values"])
                one.update(values=[str(value) for value in self.choices[i]], ordered=one.get("ordered", False))
                one.update({"start": str(one["start"])} if "start" in one else {})
            elif one.get("type") in ("integer", "binary") or all(
                isinstance(v, numbers.Integral) for v in one.get("values", [0.5])
            ):
                self.whole.add(i)
        return items

    def named_start(self, x0: Any) -> Mapping[str, Any]:
        names, x0 = self.names or [], by_labels(x0)
        if x0 is None or (isinstance(x0, Mapping) and set(x0) <= set(names)):
            return x0 or {}
        if isinstance(x0, list | tuple | np.ndarray) and len(x0) == len(names):
            return dict(zip(names, x0, strict=True))
        raise InputError(f"x0: expected a dict by the variables' names or {len(names)} values, but found {shown(x0)}")

    def point(self, x: Array) -> Any:
        if self.names is None:
            return x
        values = x.tolist()
        for i in self.whole:
            values[i] = int(values[i])
        for i, choices in self.choices.items():
            values[i] = choices[int(values[i])]
        return dict(zip(self.names, values, strict=True))

    def points(self, rows: Array) -> Any:
        return rows if self.names is None else [self.point(x) for x in rows]
