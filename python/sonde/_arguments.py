"""Checks of arguments, and their conversion to what the engine reads."""

import json
import math
import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sonde import _core
from sonde._errors import InputError

Array = NDArray[np.float64]
Pipeline = str | Mapping[str, Any] | list[Any]


def shown(value: object) -> str:
    text = " ".join(repr(value).split())
    return text if len(text) <= 60 else text[:57] + "..."


def unmasked(value: Any) -> Any:
    """A masked number becomes NaN."""
    return np.where(value.mask, np.nan, value.data) if isinstance(value, np.ma.MaskedArray) else value


def by_labels(value: Any) -> Any:
    """A Series with names for labels becomes a dict, so that its order does not matter."""
    is_series = getattr(value, "ndim", 0) == 1 and hasattr(value, "to_dict")
    return value.to_dict() if is_series and all(isinstance(label, str) for label in value.index) else value


def reals(value: Any, name: str) -> Array:
    """NumPy alone would read None as NaN and "1" as 1, and would drop an imaginary part or a mask."""
    try:
        array = np.asarray(unmasked(value))
        if array.dtype.kind in "biuf":
            return array.astype(np.float64)
        if array.dtype.kind == "O" and not any(isinstance(item, str | None) for item in array.flat):
            return np.array([float(item) for item in array.flat]).reshape(array.shape)
    except (TypeError, ValueError):
        pass
    raise TypeError(f"{name}: expected real numbers, but found {shown(value)}")


def vector(value: Any, name: str, size: int | None = None) -> Array:
    """A single number stands for `size` of them."""
    array = reals(value, name)
    if size is not None and array.ndim <= 1 and array.size == 1:
        return np.full(size, array.item())
    if array.ndim > 1 or array.size == 0 or size not in (None, array.size):
        raise InputError(
            f"{name}: expected a list of {size or 'one or more'} numbers, but found the shape {array.shape}"
        )
    return np.atleast_1d(array)


def count(value: Any, name: str, least: int = 1) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not float(value).is_integer():
        raise TypeError(f"{name}: expected a whole number, but found {shown(value)}")
    if (whole := int(float(value))) < least:
        raise InputError(f"{name}: expected at least {least}, but found {whole}")
    return whole


def one_of(value: Any, name: str, choices: Iterable[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name}: expected {' or '.join(map(repr, choices))}, but found {shown(value)}")
    return value


def require_callable(value: object, name: str) -> None:
    if not callable(value):
        raise TypeError(f"{name}: expected a function, but found {shown(value)}")


class Yaml(str):
    """Text that is YAML already."""


def yaml_of(value: Any, name: str) -> str:
    """Writes Python's data in YAML's flow style. A decorated function stands for its name."""
    if isinstance(value, Yaml):
        return value
    if hasattr(value, "sonde_declaration"):
        value = value.sonde_declaration.name
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{yaml_of(key, name)}: {yaml_of(item, name)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple | range):
        return "[" + ", ".join(yaml_of(item, name) for item in value) + "]"
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if isinstance(value, str | int | float | None):
        return json.dumps(value, ensure_ascii=False)
    raise TypeError(f"{name}: expected text, numbers, lists and dicts, but found {shown(value)}")


def pipeline_of(value: Any, name: str) -> Yaml:
    """Takes a name, YAML text, a dict, a list or a decorated function."""
    return Yaml(_core.flow_of(value, name) if isinstance(value, str) else yaml_of(value, name))


def pandas() -> Any:
    try:
        import pandas
    except ImportError:
        raise ImportError("tables need pandas: pip install 'sonde-dfo[tables]'") from None
    return pandas
