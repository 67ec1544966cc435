"""Checks that every include names a real path, and that dependencies between folders run one way.

Run it from the project's root. docs/architecture.md explains the folders.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

INTERFACE = [f"include/sonde/{name}" for name in ("base", "problem", "scope", "values", "step")]
PUBLIC = [*INTERFACE, "include/sonde/toolkit", "include/sonde"]
CORE = [*INTERFACE, *(f"framework/core/{name}" for name in ("base", "process", "problem", "plan", "run"))]
STUDY = [
    *CORE,
    *(f"framework/{name}" for name in ("pipeline", "data", "study/file", "study/store", "study", "study/cluster")),
]
REPORT = [*(f"framework/report/{name}" for name in ("drawing", "scores", "charts", "sections")), "framework/report"]
ALGORITHMS = """shared sampling control subspace ranking mesh direct heuristics models constraints smoothing external
    sensitivity/estimation sensitivity/dependence sensitivity structure"""
PROBLEMS = "noise bbob hidden literature more_wild sensitivity user command nomad"

# A folder may include from itself and from the folders before it in the first stack that has it.
STACKS = [
    PUBLIC,
    [*STUDY, *REPORT, "framework/explain"],
    [*STUDY, *REPORT, "framework/tuning"],
    [*STUDY, "framework/authoring"],
    [*STUDY, "include/sonde", "framework/library"],
    [*STUDY, *REPORT, "framework/explain", "framework/tuning", "framework/authoring", "framework/cli"],
    [*STUDY, "framework/cli", "framework/main"],
    [*STUDY, *REPORT, "framework/explain", "framework/authoring", "framework/cli", "python/native"],
    [*PUBLIC, *(f"framework/authoring/starters/{name}" for name in ("step", "analyzer", "problem"))],
    [*CORE, "include/sonde/toolkit", *(f"algorithms/{name}" for name in ALGORITHMS.split())],
    [*CORE, *(f"problems/{name}" for name in PROBLEMS.split())],
]
WRITTEN_BY_THE_BUILD = Path("include/sonde/plugin_stamp.hpp")


def includes_of(source: Path) -> Iterator[tuple[int, Path]]:
    """The line and the path of each of the project's own headers."""
    for number, line in enumerate(source.read_text().splitlines(), 1):
        if found := re.match(r'#include (?:<(sonde/.+)>|"(.+)")', line):
            yield number, Path("include", found[1]) if found[1] else Path(found[2])


def faults_of(source: Path) -> Iterator[str]:
    folder = str(source.parent)
    allowed = next((stack[: stack.index(folder) + 1] for stack in STACKS if folder in stack), None)
    if allowed is None and source.parts[0] != "tests":
        yield f"{source}: its folder is in no stack of scripts/check_layout.py"
    for line, header in includes_of(source):
        if not header.is_file() and header != WRITTEN_BY_THE_BUILD:
            yield f"{source}:{line}: there is no {header}"
        elif allowed is not None and str(header.parent) not in allowed:
            yield f"{source}:{line}: {folder} may not include from {header.parent}"


def main() -> int:
    tops = ("include", "framework", "algorithms", "problems", "python", "tests")
    faults = [fault for top in tops for source in sorted(Path(top).rglob("*.[ch]pp")) for fault in faults_of(source)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
