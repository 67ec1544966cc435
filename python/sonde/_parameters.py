"""The parameters of a step, which are those of its function."""

import inspect
import math
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from sonde import _core
from sonde._arguments import shown
from sonde._errors import InputError


@dataclass(frozen=True)
class Parameter:
    """As an argument's default, this adds help and limits. The default may be an expression such as "2 * n"."""

    default: bool | int | float | str | None = None
    about: str = ""
    _: KW_ONLY
    lower: float = -math.inf
    upper: float = math.inf
    choices: Sequence[str] = ()
    whole: bool = False


def declared_parameter(argument: inspect.Parameter) -> dict[str, Any]:
    given = argument.default
    one = given if isinstance(given, Parameter) else Parameter(None if given is argument.empty else given)
    if given is None or not isinstance(one.default, bool | int | float | str | None):
        raise TypeError(
            f"{argument.name}: expected a number, a flag or a sonde.Parameter as its default, but found {shown(given)}"
        )
    declared = {"name": argument.name, "about": one.about or f"The function's `{argument.name}`."}
    if isinstance(one.default, bool):
        return declared | {"kind": "flag", "default": one.default}
    if one.choices:
        if one.default is not None and one.default not in one.choices:
            raise InputError(f"{argument.name}: its default {one.default!r} is none of its choices")
        return declared | {"kind": "choice", "choices": sorted(one.choices, key=lambda word: word != one.default)}
    is_real = argument.annotation in (float, "float")
    is_whole = one.whole or argument.annotation in (int, "int") or (isinstance(one.default, int) and not is_real)
    return declared | {
        "kind": "whole" if is_whole else "number",
        "default": None if one.default is None else str(one.default),
        "lower": float(one.lower),
        "upper": float(one.upper),
    }


def parameters_of(function: Callable[..., object]) -> list[dict[str, Any]]:
    arguments = list(inspect.signature(function).parameters.values())
    if not arguments or any(one.kind in (one.VAR_POSITIONAL, one.VAR_KEYWORD) for one in arguments):
        raise TypeError(f"{function.__name__}: expected the argument `context`, and then named parameters")
    return [declared_parameter(argument) for argument in arguments[1:]]


def values_of(parameters: Sequence[dict[str, Any]], engine: _core.Context) -> dict[str, Any]:
    readers: dict[str, Callable[[str], Any]] = {
        "flag": engine.flag,
        "choice": engine.word,
        "number": engine.number,
        "whole": lambda name: int(engine.number(name)),
    }
    return {one["name"]: readers[one["kind"]](one["name"]) for one in parameters}
