"""What identifies a user's code and data, so that stored answers and runs are reused only while they stay the same."""

import ast
import collections
import dis
import functools
import hashlib
import itertools
import os
import re
import sys
import sysconfig
import types
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

GROWERS = {"append", "extend", "add", "insert"}
LIBRARY_HOMES = (sysconfig.get_path("stdlib"), os.path.dirname(__file__), "<frozen")

# The objects of these modules are files, locks, queues, logs and streams of random numbers, which define no model.
WITHOUT_DATA = re.compile(
    r"(_?(io|thread|threading|queue|abc|random)|weakref|concurrent|multiprocessing|logging|tqdm|typing|ipykernel"
    r"|numpy\.random)(\.|$)"
)

ORIGINS: dict[str, str] = {}
"""For the digest of values as a run has left them, this has their identity before that run."""


def is_installed(file: str) -> bool:
    return file.startswith(LIBRARY_HOMES) or "/site-packages/" in file or "/dist-packages/" in file


def is_users(kind: type) -> bool:
    file = getattr(sys.modules.get(kind.__module__), "__file__", None)
    return kind.__module__ == "__main__" or bool(file and not is_installed(file))


def codes_within(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from codes_within(constant)


def place_of(step: dis.Instruction) -> object:
    return step.positions and (step.positions.lineno, step.positions.col_offset)


def names_read_by(function: types.FunctionType) -> list[str]:
    """The outer names whose values it uses. A counter or a log that it only adds to is not among them."""
    names = set()
    for code in codes_within(function.__code__):
        steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
        targets = {place_of(step) for step in steps if step.opname.startswith("STORE_")} - {(None, None)}
        for step, following in itertools.pairwise(steps):
            grows = following.opname in ("LOAD_METHOD", "LOAD_ATTR") and following.argval in GROWERS
            if step.opname in ("LOAD_GLOBAL", "LOAD_DEREF", "LOAD_NAME"):
                is_log = grows and isinstance(outer_value(function, step.argval), list | set | collections.deque)
                if not is_log and place_of(step) not in targets:
                    names.add(step.argval)
    return sorted(names)


def outer_value(function: types.FunctionType, name: str) -> object:
    cell = dict(zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)).get(name)
    try:
        return function.__globals__.get(name) if cell is None else cell.cell_contents
    except ValueError:
        return None


def parts_of_function(function: types.FunctionType) -> list[object]:
    if not is_installed(function.__code__.co_filename):
        read = [outer_value(function, name) for name in names_read_by(function)]
        return [function.__code__, function.__defaults__, function.__kwdefaults__, *read]
    captured = [outer_value(function, name) for name in function.__code__.co_freevars]
    return [function.__module__, function.__qualname__, getattr(function, "__wrapped__", None), *captured]


def parts_of_class(kind: type) -> list[object]:
    if not is_users(kind):
        return [kind.__module__, kind.__qualname__]
    members = vars(kind).items()
    own = [(name, item) for name, item in members if not name.startswith("__") or isinstance(item, types.FunctionType)]
    return [*kind.__bases__, *own]


def parts_of_module(module: types.ModuleType) -> list[object]:
    file = getattr(module, "__file__", None) or ""
    return [Path(file).read_bytes() if file.endswith(".py") and not is_installed(file) else module.__name__]


class Identity:
    """A digest of values. Of a function it covers the code, and the functions and data that the code names."""

    def __init__(self, *values: object) -> None:
        self.values = values
        self.opaque: set[str] = set()
        """These are the types of the objects that do not show their data."""
        digest = self.digest()
        self.hex = ORIGINS.get(digest, digest)

    def settle(self) -> None:
        """Called after a run, so that what the code itself has changed, such as a cache, keeps its identity."""
        ORIGINS.setdefault(self.digest(), self.hex)

    def digest(self) -> str:
        digest = hashlib.sha256()
        seen: dict[int, tuple[int, object]] = {}
        pending: list[object] = [self.values]
        while pending:
            value = pending.pop()
            if isinstance(value, str | bytes | int | float | complex | np.generic | Path | range | None):
                text = repr(value)
            elif id(value) in seen:
                text = f"as {seen[id(value)][0]}"
            else:
                seen[id(value)] = len(seen), value
                parts = self.parts_of(value)
                text = f"{type(value).__qualname__} of {len(parts)}"
                pending += parts
            digest.update(text.encode() + b"\0")
        return digest.hexdigest()

    def parts_of(self, value: Any) -> list[object]:
        match value:
            case np.ndarray():
                data = value.tolist() if value.dtype.kind in "OT" else hashlib.sha256(value.tobytes()).digest()
                return [str(value.shape), str(value.dtype), data]
            case Mapping() if not is_users(type(value)):
                return list(value.items())
            case list() | tuple():
                return [type(value), *value]
            case set() | frozenset():
                return [*sorted(map(repr, value))]
            case types.CodeType():
                return [value.co_code, " ".join(value.co_names), list(value.co_consts)]
            case types.FunctionType():
                return parts_of_function(value)
            case types.MethodType():
                return [value.__func__, value.__self__]
            case types.ModuleType():
                return parts_of_module(value)
            case type():
                return parts_of_class(value)
            case property():
                return [value.fget]
            case functools.cached_property():
                return [value.func]
            case _:
                return self.parts_of_object(value)

    def parts_of_object(self, value: Any) -> list[object]:
        kind = type(value)
        if WITHOUT_DATA.match(kind.__module__):
            return []
        try:
            if not is_users(kind) and hasattr(value, "__wrapped__"):
                return [value.__wrapped__]
            if kind.__module__.startswith("pandas") and hasattr(value, "to_numpy"):
                return [value.to_numpy(), *getattr(value, "axes", ())]
            # An object shows its data to pickle, whatever library it is from.
            reduced = value.__reduce_ex__(4)
            if isinstance(reduced, str):
                return [reduced]
            return [kind, *reduced[:3], *(list(items or ()) for items in reduced[3:5])]
        except Exception:
            self.opaque.add(kind.__qualname__)
            return [kind, getattr(value, "__dict__", None)]


def local_sources(file: Path) -> dict[Path, bytes]:
    """A plugin's file, and the modules beside it that it imports, at any depth."""
    sources: dict[Path, bytes] = {}
    pending = [file]
    while pending:
        if (path := pending.pop()) in sources:
            continue
        sources[path] = path.read_bytes()
        for node in ast.walk(ast.parse(sources[path], path)):
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
            if isinstance(node, ast.ImportFrom) and node.module and node.level == 0:
                names = [node.module]
            for top in (file.parent / name.partition(".")[0] for name in names):
                pending += sorted(top.rglob("*.py")) if (top / "__init__.py").is_file() else []
                pending += [top.with_suffix(".py")] if top.with_suffix(".py").is_file() else []
    return sources
