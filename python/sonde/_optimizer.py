"""`Optimizer`, which turns any algorithm inside out: the run waits on a thread of its own for each batch."""

import math
import queue
import threading
import weakref
from collections.abc import Callable
from types import TracebackType
from typing import Any, Self

import numpy as np

from sonde._arguments import Array, Pipeline
from sonde._batches import Deliver
from sonde._errors import InputError
from sonde._function import Answer
from sonde._minimize import OptimizeResult, optimization, result_of
from sonde._task import Task, split_options


class Closed(Exception):
    """Nobody will answer the run any more."""


class Exchange:
    """The run's side. It holds no reference to its Optimizer, so that dropping that ends the run."""

    def __init__(self, task: Task) -> None:
        self.task = task
        self.from_run: queue.SimpleQueue[Array | None] = queue.SimpleQueue()
        self.to_run: queue.SimpleQueue[list[Answer] | None] = queue.SimpleQueue()
        self.best = OptimizeResult(x=None, fun=math.nan, nfev=0, success=False, message="The run goes on.")
        self.error: BaseException | None = None
        self.is_closed = False
        self.thread = threading.Thread(target=self.work, name="sonde.Optimizer", daemon=True)
        self.thread.start()

    def work(self) -> None:
        try:
            found = self.task.run(self.follow, self.wait_for_answers)
            self.best = result_of(found, self.task)
            self.error = None if isinstance(found["raised"], Closed) else found["raised"]
        except BaseException as error:
            self.error = error
        finally:
            self.from_run.put(None)

    def follow(self, point: bytearray, _evaluations: int, value: float, violation: float) -> None:
        x = self.task.space.point(np.frombuffer(point))
        self.best = OptimizeResult(self.best, x=x, fun=value, feasible=violation == 0, violation=violation)

    def wait_for_answers(self, points: Array, deliver: Deliver) -> None:
        self.from_run.put(points)
        if (answers := self.to_run.get()) is None:
            raise Closed
        for k, answer in enumerate(answers):
            deliver(k, *answer)
        self.best = OptimizeResult(self.best, nfev=self.best.nfev + len(answers))

    def close(self) -> None:
        self.is_closed = True
        self.to_run.put(None)
        if self.thread is not threading.current_thread():
            self.thread.join()


def answered_by_tell(_x: object) -> None:
    """It stands for the function that an Optimizer lacks, and is never called."""


class Optimizer:
    """Asks for points and is told their values. It takes the arguments of `minimize` that concern no function."""

    def __init__(
        self,
        x0: Any = None,
        *,
        algorithm: Pipeline | Callable[..., Any] = "auto",
        budget: int | str | None = None,
        **options: Any,
    ) -> None:
        if unused := {"args", "vectorized", "workers", "on_error"} & set(options):
            raise TypeError(
                f"Optimizer() calls no function, so it takes no {min(unused)!r}; `slots` gives larger batches"
            )
        settings, keys = split_options(options, "Optimizer")
        self._exchange = Exchange(Task(answered_by_tell, x0, settings, keys, optimization(algorithm, budget)))
        self._finalizer = weakref.finalize(self, self._exchange.close)
        self._points: Array | None = None
        self._has_ended = False
        self._is_asked = False

    def _next_points(self) -> Array:
        """Waits until the run needs points or has ended."""
        exchange = self._exchange
        if self._points is None and not self._has_ended:
            self._points = exchange.from_run.get()
            self._has_ended = self._points is None
            if self._has_ended:
                self._finalizer()
        if exchange.error is not None:
            raise exchange.error
        if self._points is None or exchange.is_closed:
            return np.empty((0, exchange.task.space.dimension))
        return self._points

    def ask(self) -> Any:
        """The points that the run needs next, a row for each, and none at its end. Only `tell` changes them."""
        self._is_asked = True
        return self._exchange.task.space.points(self._next_points().copy())

    def tell(self, values: Any) -> None:
        """Takes a value for each point of the last `ask`, in their order. NaN is a failure."""
        if not self._is_asked or self._points is None or self._exchange.is_closed:
            raise InputError("tell: no points are waiting for their values; call ask() first")
        function = self._exchange.task.function
        rows = function.rows_from(values, len(self._points), "values")
        answers = [function.completed(x, own) for x, own in zip(self._points, rows, strict=True)]
        self._points, self._is_asked = None, False
        self._exchange.to_run.put(answers)
        self._next_points()  # The journal then has the answers, and `result` is up to date.

    @property
    def result(self) -> OptimizeResult:
        """The result of `minimize`. Until the run has ended it has the best point so far, and `success` is false."""
        self._next_points()
        return self._exchange.best

    def close(self) -> None:
        """Ends the run and its thread. Dropping the optimizer does the same."""
        self._finalizer()

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        self.close()
