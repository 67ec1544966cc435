"""What identifies a user's code, so that stored answers and runs are reused only while it stays the same."""

import ast
import dis
import functools
import hashlib
import inspect
import sys
import sysconfig
import types
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np

LIBRARIES = tuple({sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")})


def codes_within(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from codes_within(constant)


def names_in(function: types.FunctionType, *operations: str) -> set[str]:
    steps = (step for code in codes_within(function.__code__) for step in dis.get_instructions(code))
    return {step.argval for step in steps if step.opname in operations}


def grown_names_in(function: types.FunctionType) -> set[str]:
    """The names of what it assigns to, appends to or indexes for writing, such as a counter or a log of its calls."""
    growers = {"append", "extend", "add", "update", "insert", "setdefault", "pop", "put", "write"}
    names = names_in(function, "STORE_GLOBAL", "STORE_DEREF", "STORE_ATTR")
    for code in codes_within(function.__code__):
        loaded: list[str] = []
        line = None
        for step in dis.get_instructions(code):
            if step.positions is not None and step.positions.lineno != line:
                line, loaded = step.positions.lineno, []
            if step.opname in ("LOAD_METHOD", "LOAD_ATTR") and step.argval in growers:
                names.update(loaded[-1:])
            elif step.opname in ("LOAD_GLOBAL", "LOAD_DEREF", "LOAD_ATTR"):
                loaded.append(step.argval)
            elif step.opname == "STORE_SUBSCR":
                names.update(name for name in loaded if is_subscripted(code, step, name))
    return names


def is_subscripted(code: types.CodeType, store: dis.Instruction, name: str) -> bool:
    """Whether the target of an assignment to an item begins with that name."""
    target = store.positions
    return target is not None and any(
        step.argval == name
        and step.positions is not None
        and (step.positions.lineno, step.positions.col_offset) == (target.lineno, target.col_offset)
        for step in dis.get_instructions(code)
    )


class Identity:
    """A digest of values. Of a function it covers the code, and the functions and data that the code names."""

    def __init__(self, *values: object) -> None:
        self.digest = hashlib.sha256()
        self.seen: dict[int, object] = {}
        self.grown: set[str] = set()
        for value in values:
            self.add(value)

    def hex(self) -> str:
        return self.digest.hexdigest()

    def add(self, value: object) -> None:
        if isinstance(value, str | bytes | int | float | complex | np.generic | Path | range | None):
            self.digest.update(repr(value).encode())
        elif id(value) not in self.seen:
            self.seen[id(value)] = value
            self.digest.update(type(value).__qualname__.encode())
            for part in self.parts_of(value):
                self.add(part)

    def parts_of(self, value: object) -> Iterator[object]:
        if isinstance(value, np.ndarray):
            yield from (
                value.shape,
                value.tolist() if value.dtype.kind == "O" else hashlib.sha256(value.tobytes()).digest(),
            )
        elif isinstance(value, Mapping):
            yield from value.items()
        elif isinstance(value, list | tuple):
            yield from value
        elif isinstance(value, set | frozenset):
            yield from sorted(map(repr, value))
        elif isinstance(value, types.CodeType):
            yield from (value.co_code, value.co_names, value.co_consts)
        elif isinstance(value, types.FunctionType):
            yield from self.parts_of_function(value)
        elif isinstance(value, types.MethodType):
            yield from (value.__func__, value.__self__)
        elif isinstance(value, functools.partial):
            yield from (value.func, value.args, value.keywords)
        else:
            yield from self.parts_of_object(value)

    def parts_of_function(self, function: types.FunctionType) -> Iterator[object]:
        if function.__code__.co_filename.startswith(LIBRARIES):
            yield from (function.__module__, function.__qualname__, getattr(function, "__wrapped__", None))
            yield from (cell for cell in inspect.getclosurevars(function).nonlocals.values() if callable(cell))
            return
        self.grown |= grown_names_in(function)
        named = {name: function.__globals__.get(name) for name in sorted(names_in(function, "LOAD_GLOBAL"))}
        for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
            named[name] = None if cell == types.CellType() else cell.cell_contents
        yield from (function.__code__, function.__defaults__, function.__kwdefaults__)
        # Its functions come first, since they too may change its data.
        for name, value in sorted(named.items(), key=lambda item: not callable(item[1])):
            if name not in self.grown:
                yield value

    def parts_of_object(self, value: object) -> Iterator[object]:
        owner = value if isinstance(value, types.ModuleType | type) else type(value)
        module = owner if isinstance(owner, types.ModuleType) else sys.modules.get(owner.__module__)
        file = getattr(module, "__file__", None)
        is_users = getattr(module, "__name__", "") == "__main__" or (file and not file.startswith(LIBRARIES))
        if isinstance(value, types.ModuleType):
            yield Path(file).read_bytes() if is_users and file and file.endswith(".py") else value.__name__
        elif hasattr(value, "to_numpy") and not isinstance(value, type):
            yield value.to_numpy()
        elif is_users:
            yield from (member for member in vars(owner).values() if isinstance(member, types.FunctionType))
            if not isinstance(value, type):
                yield from (
                    (name, item) for name, item in getattr(value, "__dict__", {}).items() if name not in self.grown
                )
        elif callable(value):
            yield from (
                getattr(value, "__name__", None),
                getattr(value, "__wrapped__", None),
                getattr(value, "fun", None),
            )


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
