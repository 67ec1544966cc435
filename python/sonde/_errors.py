"""The package's exceptions and warnings."""

import re
import sys
import traceback
import warnings
from pathlib import Path
from types import FrameType

PACKAGE = str(Path(__file__).parent)


class InputError(ValueError):
    """An argument, a study or a pipeline is wrong. Nothing was evaluated."""

    def __init__(self, message: str) -> None:
        super().__init__(without_place(message))


class RunError(RuntimeError):
    """A run has failed, for a reason other than an exception of your code."""


class SondeWarning(UserWarning):
    """A result needs a second look, or an argument has no effect."""


class Declined(Exception):
    """A step raises this to end its call with a reason, such as too few points. The pipeline goes on."""


class NoVariation(Declined):
    """An analyzer raises this for a constant output, which has nothing to rank."""


class Unwinding(BaseException):
    """The engine ends a step with this, as when the budget is spent. Catching it does not let the step go on."""


def without_place(message: str) -> str:
    """The engine reads arguments as a file, whose name and lines would mean nothing to the caller."""
    message = re.sub(r"/\S*/sonde-table-\w+/earlier\.csv", "earlier", message)
    return re.sub(r"<arguments>(:\d+)?: ", "", message)


def text_of(error: BaseException) -> str:
    """The exception, and then its traceback through the user's own code."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if not frame.filename.startswith(PACKAGE)]
    cause = [f"{error}\n"] if isinstance(error, InputError) else traceback.format_exception_only(error)
    return "".join([*cause, *traceback.format_list(frames)]).rstrip()


def warn(message: str) -> None:
    """Warns at the line that has called the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_code.co_filename.startswith(PACKAGE):
        level, frame = level + 1, frame.f_back
    warnings.warn(without_place(message), SondeWarning, stacklevel=level)
