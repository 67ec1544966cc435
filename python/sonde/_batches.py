"""The ways to evaluate a batch of points. Each answer is delivered as soon as it is there."""

import copyreg
import multiprocessing
import os
import pickle
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from typing import Any

from sonde._arguments import Array, count
from sonde._errors import InputError, RunError
from sonde._function import Answer, Function

Deliver = Callable[[int, bytes, str], None]
Batches = Callable[[Array, Deliver], None]

_inherited: Function


def in_turn(function: Function) -> Batches:
    def evaluate(points: Array, deliver: Deliver) -> None:
        for k, x in enumerate(points):
            deliver(k, *function.answer(x))

    return evaluate


def vectorized(function: Function) -> Batches:
    def evaluate(points: Array, deliver: Deliver) -> None:
        try:
            returned = function.function(function.space.points(points.copy()), *function.args)
        except Exception as error:
            failure = function.failure(error)
            for k in range(len(points)):
                deliver(k, *failure)
            return
        for k, own in enumerate(function.rows_from(returned, len(points), "the result of a vectorized fun")):
            deliver(k, *function.completed(points[k], own))

    return evaluate


def on_executor(executor: Executor, answer: Callable[[Array], Answer]) -> Batches:
    def evaluate(points: Array, deliver: Deliver) -> None:
        places: dict[Future[Answer], int] = {executor.submit(answer, x): k for k, x in enumerate(points)}
        first_error = None
        try:
            # After an error the calls in progress are awaited, since they are paid for.
            for future in as_completed(places):
                if future.cancelled():
                    continue
                if (error := future.exception()) is None:
                    deliver(places[future], *future.result())
                elif first_error is None:
                    first_error = error
                    for other in places:
                        other.cancel()
        finally:
            for future in places:
                future.cancel()
        if first_error is not None:
            raise first_error

    return evaluate


def by_map(mapper: Callable[..., Any], function: Function) -> Batches:
    def evaluate(points: Array, deliver: Deliver) -> None:
        for k, answer in zip(range(len(points)), mapper(function.answer, list(points)), strict=True):
            deliver(k, *answer)

    return evaluate


def inherit(function: Function) -> None:
    global _inherited
    _inherited = function
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent ends its workers itself.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


def answer_of_inherited(x: Array) -> Answer:
    try:
        return _inherited.answer(x)
    except Exception as error:
        if survives_pickling(error):
            raise
        copyreg.pickle(type(error), lambda own: (rebuilt, (type(own), own.args), vars(own)))
        if survives_pickling(error):
            raise
        raise RunError(f"{type(error).__name__}: {error}") from error


def survives_pickling(error: Exception) -> bool:
    """An exception that does not would break the pool on its way to the caller."""
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:
        return False
    return True


def rebuilt(kind: type[Exception], args: tuple[Any, ...]) -> Exception:
    """Makes an exception without its own constructor, whose arguments are lost."""
    return kind.__new__(kind, *args)


def slots_of(workers: Any, slots: Any) -> int:
    if isinstance(workers, Executor) or callable(workers):
        if slots is None:
            raise InputError("slots: with an executor or a map as `workers`, say how many calls it makes at once")
    else:
        workers = (
            len(os.sched_getaffinity(0)) if isinstance(workers, int) and workers == -1 else count(workers, "workers")
        )
    return count(workers if slots is None else slots, "slots")


@contextmanager
def batches_of(function: Function, is_vectorized: bool, workers: Any) -> Iterator[Batches]:
    if isinstance(workers, Executor):
        yield on_executor(workers, function.answer)
    elif callable(workers):
        yield by_map(workers, function)
    elif workers == 1:
        yield vectorized(function) if is_vectorized else in_turn(function)
    else:
        # Forked workers inherit the function, so a lambda or a notebook's function needs no pickling.
        context = multiprocessing.get_context("fork")
        pool = ProcessPoolExecutor(slots_of(workers, None), context, initializer=inherit, initargs=(function,))
        try:
            yield on_executor(pool, answer_of_inherited)
        finally:
            for worker in list(pool._processes.values()):  # Python 3.14 is the first to offer this itself.
                worker.terminate()
            pool.shutdown(cancel_futures=True)
