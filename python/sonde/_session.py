"""The steps and suites that Python code has declared, and their life during one call of the engine."""

import contextvars
import ctypes
import hashlib
import sys
import threading
import types
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol

from sonde import _core
from sonde._arguments import pipeline_of
from sonde._errors import Declined, InputError, Unwinding
from sonde._identity import Identity, local_sources


class Declaration(Protocol):
    name: str
    function: Any

    def for_engine(self, session: "Session") -> dict[str, Any]: ...


class Session:
    """One call of the engine. It keeps the exceptions of declared code, and knows which threads are inside that."""

    def __init__(self, *, raises: bool = True, has_store: bool = False) -> None:
        self.raises = raises
        self.has_store = has_store
        self.errors: list[BaseException] = []
        self.threads: set[int] = set()
        self.identities: list[Identity] = []

    def declarations(self) -> list[dict[str, Any]]:
        """An identity takes long if the code holds much data, and only a store needs it."""
        return [
            one.for_engine(self) | {"identity": self.identify(one.function, vars(one)).hex if self.has_store else ""}
            for one in list(DECLARED.values())
        ]

    def identify(self, *values: object) -> Identity:
        self.identities.append(identity := Identity(*values))
        return identity

    def settle(self) -> None:
        for identity in self.identities:
            identity.settle()

    @contextmanager
    def loading(self) -> Iterator[list[dict[str, Any]]]:
        """Any plugin that the engine loads meanwhile belongs to this `Session`."""
        token = CURRENT.set(self)
        try:
            yield self.declarations()
        except InputError as error:
            if self.errors:
                raise error from self.errors[0]
            raise
        finally:
            CURRENT.reset(token)

    @contextmanager
    def watching(self) -> Iterator[None]:
        self.threads.add(threading.get_ident())
        try:
            yield
        except (Declined, Unwinding):
            raise
        except BaseException as error:
            self.keep(error)
            raise
        finally:
            self.threads.discard(threading.get_ident())

    def keep(self, error: BaseException) -> None:
        if not self.errors:
            self.errors.append(error)

    def interrupt_steps(self) -> None:
        """A step that computes for long never asks the engine whether to go on."""
        for thread in list(self.threads):
            ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(KeyboardInterrupt))


DECLARED: dict[tuple[str, str], Declaration] = {}
CURRENT: contextvars.ContextVar[Session] = contextvars.ContextVar("session")
OF_PLUGIN: contextvars.ContextVar[list[Declaration]] = contextvars.ContextVar("declared")


def declare(declaration: Declaration) -> None:
    """A later declaration replaces one of its name, as when a notebook's cell runs again."""
    try:
        _core.needs_of(declaration.name, [declaration.for_engine(Session()) | {"identity": ""}])
    except ValueError as error:
        raise InputError(str(error)) from None
    declaration.function.sonde_declaration = declaration
    if (of_plugin := OF_PLUGIN.get(None)) is not None:
        of_plugin.append(declaration)
    else:
        DECLARED[type(declaration).__name__, declaration.name] = declaration


def load_plugin(file: str) -> tuple[list[dict[str, Any]], str]:
    """Runs a plugin's file afresh, with the modules beside it. The engine calls this."""
    session = CURRENT.get(None) or Session()
    path = Path(file).resolve()
    declared: list[Declaration] = []
    with session.watching():
        sources = local_sources(path)
        identity = hashlib.sha256(b"\0".join(sources.values())).hexdigest()
        files = set(map(str, sources))
        for name in [
            name for name, old in list(sys.modules.items()) if getattr(old, "__dict__", {}).get("__file__") in files
        ]:
            if name != "__main__":
                del sys.modules[name]
        module = types.ModuleType(f"sonde_plugin_{identity[:16]}")
        module.__file__ = str(path)
        sys.modules[module.__name__] = module
        with importing_from(path.parent, declared):
            exec(compile(sources[path], path, "exec"), vars(module))
    if not declared:
        raise InputError("it declares nothing: expected @sonde.analyzer, @sonde.step or @sonde.suite in it")
    return [one.for_engine(session) for one in declared], identity


@contextmanager
def importing_from(folder: Path, declared: list[Declaration]) -> Iterator[None]:
    """Python's cache of compiled modules can miss an edit within the same second, so none is written."""
    token = OF_PLUGIN.set(declared)
    sys.path.insert(0, str(folder))
    wrote_none, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    try:
        yield
    finally:
        sys.dont_write_bytecode = wrote_none
        sys.path.remove(str(folder))
        OF_PLUGIN.reset(token)


def name_of(declared: Any) -> str:
    name = declared.sonde_declaration.name if hasattr(declared, "sonde_declaration") else declared
    if not isinstance(name, str):
        raise TypeError(f"expected a name or a decorated function, but found {declared!r}")
    return name


def describe(name: Any) -> str:
    """The help on a step, a recipe or a suite, as `sonde describe` prints it."""
    return _core.describe(name_of(name), Session().declarations())


def check(step: Any, example: Any = None) -> list[str]:
    """Runs the checks that every step should pass, and returns what speaks against it. An empty list is a pass."""
    session = Session()
    found = _core.check(
        name_of(step), "" if example is None else pipeline_of(example, "example"), session.declarations()
    )
    if session.errors and isinstance(session.errors[0], KeyboardInterrupt):
        raise session.errors[0]
    return [
        f"{claim}: {'no, which may be meant' if is_advice else 'FAILED'}; {why}"
        for claim, why, is_advice in found
        if why
    ]
