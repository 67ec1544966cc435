"""Work of the engine on a thread of its own, so that the caller's thread can take Ctrl-C and show progress."""

import contextlib
import sys
import threading
import time
from collections.abc import Callable
from typing import TypeVar

from sonde import _core
from sonde._session import Session

Result = TypeVar("Result")


def wait_for(work: Callable[[], Result], study: _core.Study, session: Session, tick: Callable[[], None]) -> Result:
    results: list[Result] = []
    errors: list[BaseException] = []
    has_ended = threading.Event()

    def work_and_keep() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)
        finally:
            has_ended.set()

    thread = threading.Thread(target=work_and_keep, name="sonde.run", daemon=True)
    thread.start()
    try:
        while not has_ended.wait(0.05):
            tick()
            if session.raises and session.errors:
                study.interrupt()
    except BaseException:
        study.interrupt()
        # A second Ctrl-C leaves the thread behind, rather than the caller stuck.
        with contextlib.suppress(KeyboardInterrupt):
            while not has_ended.wait(0.5):
                session.interrupt_steps()
        raise
    finally:
        if has_ended.is_set():
            session.settle()
    thread.join()
    if session.errors and (session.raises or not isinstance(session.errors[0], Exception)):
        raise session.errors[0]
    if errors:
        raise errors[0]
    return results[0]


class Progress:
    """A line on standard error. A terminal and a notebook overwrite it, and a log gets a new one now and then."""

    def __init__(self, study: _core.Study) -> None:
        self.study = study
        self.began = self.shown = time.monotonic()
        self.overwrites = sys.stderr.isatty() or "ipykernel" in sys.modules

    def show(self, is_last: bool = False) -> None:
        now = time.monotonic()
        runs, ended, failed, share = self.study.progress()
        pause = 0.2 if self.overwrites else min(max((now - self.began) / 4, 2), 60)
        if runs == 0 or (now - self.shown < pause and not is_last):
            return
        self.shown = now
        failures = f", {failed} failed" if failed else ""
        line = f"{100 * share:3.0f}%  {ended}/{runs} runs{failures}, {now - self.began:.0f} s"
        print(
            "\r" * self.overwrites + line,
            end="" if self.overwrites and not is_last else "\n",
            file=sys.stderr,
            flush=True,
        )
