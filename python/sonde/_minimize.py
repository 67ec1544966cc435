"""`minimize`, with SciPy's habits."""

import inspect
import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from sonde._arguments import Pipeline, count, pipeline_of, require_callable
from sonde._errors import InputError, warn
from sonde._task import OnAnswer, Task, split_options

MESSAGES = {
    "budget": "The budget is spent.",
    "stalled": "The algorithm has found no new points.",
    "exhausted": "Every point has been evaluated.",
    "target": "The target is reached.",
    "unbounded": "The objective seems to have no lower bound.",
    "interrupted": "The run was interrupted.",
    "error": "The run has failed.",
    "callback": "`callback` raised `StopIteration`.",
}


class OptimizeResult(dict[str, Any]):
    """A dict whose keys are attributes too, as SciPy's is."""

    x: Any
    fun: float
    nfev: int
    success: bool
    message: str

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    def __dir__(self) -> list[str]:
        return list(self)

    def __repr__(self) -> str:
        shown = {name: value for name, value in self.items() if name != "trace"}
        return "\n".join(f"{name:>9}: {value}" for name, value in shown.items())


def result_of(found: Mapping[str, Any], task: Task, stop: str | None = None) -> OptimizeResult:
    stop = stop or found["stop"]
    trace = np.frombuffer(found["trace"]).reshape(-1, 3)
    _, value, violation = trace[-1] if len(trace) else (0, math.nan, math.inf)
    message = MESSAGES.get(stop, f"The algorithm has finished: {stop}.")
    status = {"callback": 99, "interrupted": 3, "error": 3, "unbounded": 4}.get(stop, 0)
    if status == 0 and not (violation == 0 and math.isfinite(value)):
        status = 1 if math.isfinite(violation) else 2
        message += " No point is feasible." if status == 1 else " No point has a value."
    return OptimizeResult(
        message=message,
        success=status == 0,
        status=status,
        fun=float(value),
        x=task.space.point(np.frombuffer(found["x"])) if found["x"] else None,
        nfev=found["evaluations"],
        nit=found["rounds"],
        reused=found.get("reused", 0),
        feasible=bool(violation == 0),
        violation=float(violation),
        stop=stop,
        notes=found["notes"],
        trace=trace,
    )


def optimization(algorithm: Any, budget: Any) -> dict[str, Any]:
    """The keys of a study that make one run of an algorithm."""
    limit = "1000 * n" if budget is None else budget if isinstance(budget, str) else count(budget, "budget")
    return {"algorithms": {"algorithm": pipeline_of(algorithm, "algorithm")}, "budget": limit}


class CallbackStop(Exception):
    """This tells a callback's StopIteration from one that the function lets slip."""


def observer_for(callback: Callable[..., object], task: Task) -> OnAnswer:
    require_callable(callback, "callback")
    try:
        takes_result = set(inspect.signature(callback).parameters) == {"intermediate_result"}
    except ValueError:
        takes_result = False

    def on_answer(point: bytearray, evaluations: int, value: float, violation: float) -> None:
        x = task.space.point(np.frombuffer(point))
        try:
            if takes_result:
                callback(intermediate_result=OptimizeResult(x=x, fun=value, nfev=evaluations, violation=violation))
            else:
                callback(x)
        except StopIteration:
            raise CallbackStop from None

    return on_answer


def without_scipy_options(options: dict[str, Any]) -> None:
    """SciPy passes these to any method."""
    for name in ("jac", "hess", "hessp", "tol", "maxiter"):
        if (given := options.pop(name, None)) is not None and given is not False:
            remedy = (
                "it runs to its `budget`, or to `stop={'target': ...}`"
                if name in ("tol", "maxiter")
                else "it needs no derivatives"
            )
            warn(f"sonde ignores `{name}`: {remedy}")


def minimize(
    fun: Callable[..., Any],
    x0: Any = None,
    args: Any = (),
    *,
    bounds: Any = None,
    constraints: Any = (),
    algorithm: Pipeline | Callable[..., Any] = "auto",
    budget: int | str | None = None,
    callback: Callable[..., object] | None = None,
    **options: Any,
) -> OptimizeResult:
    """Minimizes fun(x, *args) with at most `budget` calls, by default 1000 for each variable.

    `bounds`, `constraints`, `integrality` and `callback` take SciPy's forms. `algorithm` is a name, YAML or a dict.
    The options are `seed`, `vectorized`, `workers`, `slots`, `out`, `on_error`, `variables`, `outputs`, `plugins` and
    `recipes`, and a problem's keys, such as `maximize`, `noisy`, `tolerance`, `earlier`, `starts` and `stop`.

    An exception from your code reaches you with the result so far, as its `sonde_result`.
    """
    options = {**(options.pop("options", None) or {}), **options}
    algorithm, budget = options.pop("algorithm", algorithm), options.pop("budget", budget)
    if (maxfev := options.pop("maxfev", None)) is not None:
        if budget is not None:
            raise InputError("maxfev: it is another name for `budget`, so give only one of them")
        budget = count(maxfev, "maxfev")
    if "method" in options:
        raise TypeError("minimize() takes `algorithm` in place of `method`, as in algorithm='nelder_mead'")
    displays = options.pop("disp", False)
    without_scipy_options(options)
    settings, keys = split_options(options | {"args": args, "bounds": bounds, "constraints": constraints}, "minimize")
    task = Task(fun, x0, settings, keys, optimization(algorithm, budget))
    found = task.run(None if callback is None else observer_for(callback, task))
    error = found.pop("raised")
    result = result_of(found, task, "callback" if isinstance(error, CallbackStop) else None)
    if error is not None and not isinstance(error, CallbackStop):
        vars(error)["sonde_result"] = result
        raise error
    if displays:
        print(result)
    return result
