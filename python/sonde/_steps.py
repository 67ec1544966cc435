"""The decorators that make steps of Python functions."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar, overload

import numpy as np

from sonde import _core
from sonde._arguments import by_labels, one_of, pipeline_of, reals, require_callable, shown
from sonde._context import Context, Sensitivity, StepState
from sonde._errors import Declined, InputError
from sonde._parameters import parameters_of, values_of
from sonde._session import Session, declare

Function = TypeVar("Function", bound=Callable[..., Any])
READABLE = ("sample", "history", "sensitivity")


def about_of(function: Callable[..., object]) -> str:
    """The first paragraph of its docstring."""
    return " ".join((inspect.getdoc(function) or "").split("\n\n")[0].split())


@dataclass
class StepDeclaration:
    function: Any
    kind: str
    name: str
    example: str
    reads: Sequence[str]
    numbers: Sequence[str]
    words: str
    parameters: Sequence[dict[str, Any]]

    def for_engine(self, session: Session) -> dict[str, Any]:
        declared = vars(self) | {f"reads_{what}": what in self.reads for what in READABLE}
        return declared | {"about": about_of(self.function), "start": lambda: self.started(session)}

    def started(self, session: Session) -> Callable[[_core.Context], str]:
        state = StepState()

        def iterate(engine: _core.Context) -> str:
            """Returns the reason for finishing, or an empty text."""
            with session.watching():
                context = Context(engine, state, ranks=self.kind == "analyzer")
                returned = self.function(context, **values_of(self.parameters, engine))
                if self.kind == "analyzer":
                    self.publish(returned, context, engine)
                    return ""
                if not isinstance(returned, str | None):
                    raise TypeError(
                        f"{self.name}: expected the result None, or a reason to finish, but found {shown(returned)}"
                    )
                return returned or ""

        return iterate

    def publish(self, returned: object, context: Context, engine: _core.Context) -> None:
        if isinstance(named := by_labels(returned), Mapping):
            if set(named) != set(context.names):
                raise InputError(f"{self.name}: expected scores named as the variables, but found {shown(list(named))}")
            returned = [named[name] for name in context.names]
        ranking = (
            returned
            if isinstance(returned, Sensitivity)
            else Sensitivity(reals(returned, f"the result of {self.name}"))
        )
        scores = reals(ranking.scores, f"the scores of {self.name}")
        n = context.dimension
        directions = None if ranking.directions is None else reals(ranking.directions, f"the directions of {self.name}")
        if directions is None and scores.shape != (n,):
            raise InputError(
                f"{self.name}: expected a score for each of the {n} variables, but found the shape {scores.shape}"
            )
        if directions is not None and (scores.ndim != 1 or scores.size == 0 or directions.shape != (scores.size, n)):
            raise InputError(
                f"{self.name}: expected k scores and directions of the shape (k, {n}), "
                f"but found {scores.shape} and {directions.shape}"
            )
        if not np.isfinite(scores).all():
            raise Declined("a score is not finite")
        by_variable = scores
        if directions is not None:
            lengths = np.linalg.norm(directions, axis=1, keepdims=True)
            if not (np.isfinite(lengths) & (lengths > 0)).all():
                raise Declined("a direction is zero or not finite")
            order = np.argsort(-scores, kind="stable")
            scores, directions = scores[order], (directions / lengths)[order]
            by_variable = np.maximum(scores, 0) @ directions**2
        if not context.has_reported:
            context.report(self.name, by_variable)
        engine.publish(scores.tobytes(), b"" if directions is None else directions.tobytes())


def decorator(
    kind: str, name: str | None, example: Any, reads: str | Sequence[str], numbers: Sequence[str], words: str
) -> Callable[[Function], Function]:
    read = [one_of(what, "reads", READABLE) for what in ([reads] if isinstance(reads, str) else reads)]

    def decorate(function: Function) -> Function:
        require_callable(function, f"sonde.{kind}")
        own = name or function.__name__
        called = f"{'pca, ' if 'sensitivity' in read else ''}{own}"
        usual = (
            f"[latin_hypercube, {called}, subspace: {{dimension: 1, steps: [mads]}}]"
            if kind == "analyzer"
            else f"[{called}]"
        )
        declare(
            StepDeclaration(
                function,
                kind,
                own,
                usual if example is None else pipeline_of(example, "example"),
                read,
                [numbers] if isinstance(numbers, str) else list(numbers),
                one_of(words, "words", ("held", "polled", "handled")),
                parameters_of(function),
            )
        )
        return function

    return decorate


@overload
def analyzer(function: Function, /) -> Function: ...
@overload
def analyzer(
    *,
    name: str | None = ...,
    example: Any = ...,
    reads: str | Sequence[str] = ...,
    numbers: Sequence[str] = ...,
    words: str = ...,
) -> Callable[[Function], Function]: ...
def analyzer(
    function: Any = None,
    /,
    *,
    name: str | None = None,
    example: Any = None,
    reads: str | Sequence[str] = "sample",
    numbers: Sequence[str] = (),
    words: str = "held",
) -> Any:
    """Makes an analyzer of a function of a Context, which returns a score for each variable or a Sensitivity."""
    decorate = decorator("analyzer", name, example, reads, numbers, words)
    return decorate if function is None else decorate(function)


@overload
def step(function: Function, /) -> Function: ...
@overload
def step(
    *,
    name: str | None = ...,
    example: Any = ...,
    reads: str | Sequence[str] = ...,
    numbers: Sequence[str] = ...,
    words: str = ...,
) -> Callable[[Function], Function]: ...
def step(
    function: Any = None,
    /,
    *,
    name: str | None = None,
    example: Any = None,
    reads: str | Sequence[str] = (),
    numbers: Sequence[str] = (),
    words: str = "held",
) -> Any:
    """Makes a solver of a function of a Context, which does one iteration. It returns a reason once it has finished."""
    decorate = decorator("step", name, example, reads, numbers, words)
    return decorate if function is None else decorate(function)
