"""A store of results, with its tables, its report and the explanations of its runs."""

import csv
import html
import io
import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from sonde import _core
from sonde._arguments import pandas
from sonde._session import Session
from sonde._waiting import wait_for

if TYPE_CHECKING:
    from pandas import DataFrame

TEXT_COLUMNS = {"algorithm", "analysis", "rival", "problem", "variable", "step", "path", "name", "stop", "error"}
TEXT_COLUMNS |= {"notes", "cause", "output", "variables", "outputs", "noise", "group"}
COUNT_COLUMNS = {"dimension", "seed", "evaluation", "evaluations", "budget", "round", "rounds", "run", "runs", "pairs"}
COUNT_COLUMNS |= {"occurrence", "improvements", "wins", "ties", "losses", "points", "failed", "infeasible"}
LIST_COLUMNS = ("x", "constraints", "responses")


def list_in(cell: str) -> Any:
    """An array, or the fields of a point that has words."""
    try:
        return np.array(cell.split(), dtype=float)
    except ValueError:
        return [number_or_word(part) for part in next(csv.reader([cell], delimiter=" "))]


def number_or_word(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text


def without_guard(cell: str) -> str:
    """An export puts an apostrophe before what a spreadsheet would take for a formula."""
    return cell[1:] if cell[:2] in ("'=", "'+", "'-", "'@") else cell


def column_of(name: str, cells: Sequence[str]) -> Any:
    """pandas would guess the types, and so take the label "NA" for a missing one."""
    if name in TEXT_COLUMNS:
        return [without_guard(cell) for cell in cells]
    if cells and set(cells) <= {"true", "false"}:
        return np.array(cells) == "true"
    try:
        values = np.array([cell or "nan" for cell in cells], dtype=float)
    except ValueError:
        return [without_guard(cell) for cell in cells]
    is_count = name in COUNT_COLUMNS and np.isfinite(values).all()
    return values.astype(np.int64) if is_count else values


def frame_of_csv(text: str) -> "DataFrame":
    csv.field_size_limit(max(csv.field_size_limit(), min(len(text), 2**31 - 1)))
    header, *rows = csv.reader(io.StringIO(text))
    columns = {}
    for k, name in enumerate(header):
        cells = [row[k] for row in rows]
        is_list = name in LIST_COLUMNS and "problem" in header
        columns[name] = [list_in(without_guard(cell)) for cell in cells] if is_list else column_of(name, cells)
    frame: DataFrame = pandas().DataFrame(columns)
    return frame


@dataclass(frozen=True)
class Page:
    """A page of HTML, which a notebook shows in a frame of its own."""

    html: str = field(repr=False)
    events_csv: str = field(default="", repr=False)

    @property
    def events(self) -> "DataFrame":
        """The events of an explained run."""
        return frame_of_csv(self.events_csv or "evaluation,path,name,value\n")

    def save(self, file: str | os.PathLike[str]) -> None:
        Path(file).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        return (
            f'<div><iframe srcdoc="{html.escape(self.html)}" style="width:100%;height:700px;border:0"></iframe></div>'
        )


class Results:
    """Each table of `sonde export` is an attribute and a DataFrame: runs, trace, scores, indices, history and so on."""

    def __init__(self, directory: str | os.PathLike[str]) -> None:
        found, self._text, file = _core.open_store(os.path.expanduser(directory))
        self.directory = Path(found).absolute()
        self._file = os.path.abspath(file) if os.path.isfile(file) else file

    def table(self, name: str, *, all_runs: bool = False) -> "DataFrame":
        """With `all_runs`, it also has the store's runs that the latest study does not use."""
        return frame_of_csv(_core.export(str(self.directory), name, all_runs))

    def __getattr__(self, name: str) -> "DataFrame":
        if name not in _core.tables():
            raise AttributeError(f"there is no table {name!r}; the tables are {', '.join(_core.tables())}")
        return self.table(name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *_core.tables()]

    def report(self) -> Page:
        return Page(_core.report(str(self.directory)))

    def explain(self, algorithm: str = "", problem: str = "", seed: int | None = None) -> Page:
        """Replays one run. A name may be left out if the study has only one, and the seed is the first by default."""
        session = Session(has_store=True)
        with session.loading() as declarations:
            study = _core.Study(self._text, self._file, declarations)
        names = (str(algorithm), str(problem), "" if seed is None else str(seed))
        return Page(*wait_for(lambda: study.explain(str(self.directory), *names), study, session, lambda: None))

    def __repr__(self) -> str:
        return _core.summary(str(self.directory)).rstrip() or f"Results({str(self.directory)!r})"

    def _repr_html_(self) -> str:
        return self.report()._repr_html_()


def load(directory: str | os.PathLike[str]) -> Results:
    """Opens the results that a study has written there, from Python or from the command."""
    return Results(directory)
