"""One run of a pipeline on a function, which `minimize`, `Optimizer` and `analyze` share."""

import os
import tempfile
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from sonde import _core
from sonde._arguments import Yaml, count, one_of, require_callable, yaml_of
from sonde._batches import Batches, Deliver, batches_of, slots_of
from sonde._constraints import constraints_of
from sonde._errors import InputError, RunError, warn, without_place
from sonde._function import Function, roles_of
from sonde._session import Session
from sonde._space import Space

PROBLEM_KEYS = (
    "maximize",
    "noisy",
    "confirmations",
    "tolerance",
    "equality_tolerance",
    "earlier",
    "starts",
    "stop",
    "correlations",
    "version",
)

OnAnswer = Callable[[bytearray, int, float, float], None]


@dataclass(frozen=True, kw_only=True)
class Settings:
    """These say which problem a function poses, and how to call it."""

    args: Any = ()
    bounds: Any = None
    constraints: Any = ()
    integrality: Any = None
    variables: Any = None
    outputs: Any = None
    seed: Any = 1
    vectorized: bool = False
    workers: Any = 1
    slots: Any = None
    on_error: str = "raise"
    out: str | os.PathLike[str] | None = None
    retry: bool = False
    plugins: Any = ()
    recipes: Any = ()


def split_options(options: Mapping[str, Any], caller: str) -> tuple[Settings, dict[str, Any]]:
    """Parts the settings from the keys that a problem's file also has."""
    known = [*Settings.__dataclass_fields__, *PROBLEM_KEYS]
    if unknown := [name for name in options if name not in known]:
        raise TypeError(
            f"{caller}() got an unexpected argument {unknown[0]!r}; it also takes {', '.join(sorted(known))}"
        )
    keys = {name: value for name, value in options.items() if name in PROBLEM_KEYS and value is not None}
    return Settings(**{name: value for name, value in options.items() if name not in PROBLEM_KEYS}), keys


class Task:
    """It checks all arguments when it is made. `study` has the keys for the pipeline and its budget."""

    def __init__(self, fun: Any, x0: Any, settings: Settings, keys: dict[str, Any], study: Mapping[str, Any]) -> None:
        require_callable(fun, "fun")
        if not isinstance(settings.out, str | os.PathLike | None):
            raise TypeError(f"out: expected a folder's name, but found {settings.out!r}")
        self.settings = settings
        self.space = Space(x0, settings.bounds, settings.integrality, settings.variables)
        slots = slots_of(settings.workers, settings.slots)
        if settings.vectorized and settings.workers != 1:
            raise InputError("vectorized: one call evaluates a whole batch, so it does not go with `workers`")
        counts_errors = one_of(settings.on_error, "on_error", ("raise", "fail")) == "fail"
        problem = {"name": "function", **self.space.keys}
        start = cache(lambda: _core.start_of(yaml_of(problem | {"outputs": ["objective"]}, "variables")))
        constraints = constraints_of(settings.constraints, lambda: self.space.point(np.frombuffer(start()).copy()))
        args = settings.args if isinstance(settings.args, tuple) else (settings.args,)
        self.function = Function(fun, args, self.space, roles_of(settings.outputs), constraints, counts_errors)
        problem |= {"outputs": self.function.roles, "parallel": slots}
        self.session = Session(has_store=settings.out is not None)
        if self.session.has_store and keys.get("version") is None:
            definitions = [(one.function, one.args, one.lower, one.upper) for one in constraints]
            identity = self.session.identify(fun, args, definitions)
            keys = keys | {"version": identity.hex}
            for kind in sorted(identity.opaque):
                warn(f"the journal cannot see a change in your object of the type {kind}; give `version` to say so")
        self.needs_simulator = (
            bool(keys.get("noisy"))
            or list(self.function.roles.values())[:1] != ["objective"]
            or "response" in self.function.roles.values()
        )
        with ExitStack() as stack:
            if hasattr(earlier := keys.get("earlier", ""), "to_csv"):
                folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="sonde-table-"))
                keys = keys | {"earlier": os.path.join(folder, "earlier.csv")}
                earlier.to_csv(keys["earlier"], index=False)
            problem |= {name: Yaml(yaml_of(value, name)) for name, value in keys.items()}
            extensions = {
                name: Yaml(yaml_of(files, name))
                for name in ("plugins", "recipes")
                if (files := getattr(settings, name))
            }
            seeds = count(settings.seed, "seed", least=0)
            text = yaml_of({"problems": [problem], "seeds": seeds, **extensions, **study}, "variables")
            self.engine = _core.Task(text, stack.enter_context(self.session.loading()))
        if settings.retry:
            self.engine.retry_failures()
        for warning in self.engine.warnings():
            warn(warning)

    def run(self, on_answer: OnAnswer | None = None, batches: Batches | None = None) -> dict[str, Any]:
        """Returns the engine's result. What the caller's code has raised is in it, as `raised`."""
        settings = self.settings
        out = "" if settings.out is None else os.path.expanduser(settings.out)
        if batches is None and not (out or settings.vectorized or settings.workers != 1 or self.needs_simulator):
            found = self.engine.run(self.function.for_single_points(), False, out, on_answer)
        else:
            with ExitStack() as stack:
                evaluate = batches or stack.enter_context(
                    batches_of(self.function, settings.vectorized, settings.workers)
                )
                found = self.run_batches(evaluate, out, on_answer)
        if batches is None:
            self.session.settle()
        if failures := self.function.failures:
            raised = f"{failures} calls raised an exception; the first: {self.function.first_cause}"
            found["notes"].append(raised)
            found["error"] += f"; {raised}"
        if found["raised"] is None:
            found["raised"] = error_of(found, self.session)
        return found

    def run_batches(self, evaluate: Batches, out: str, on_answer: OnAnswer | None) -> dict[str, Any]:
        calls = 0

        def call(points: bytearray, deliver: Deliver) -> None:
            def count_and_deliver(k: int, outputs: bytes, cause: str) -> None:
                nonlocal calls
                calls += 1
                self.function.count(cause)
                deliver(k, outputs, cause)

            evaluate(np.frombuffer(points).reshape(-1, self.space.dimension), count_and_deliver)

        found = self.engine.run(call, True, out, on_answer)
        return found | {"reused": max(found["evaluations"] - calls, 0)} if out else found


def error_of(found: Mapping[str, Any], session: Session) -> BaseException | None:
    if found["stop"] not in ("error", "interrupted"):
        return None
    return session.errors[0] if session.errors else RunError(without_place(found["error"]))
