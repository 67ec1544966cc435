"""`analyze`, of a function or of a table."""

import html
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from sonde import _core
from sonde._arguments import Array, Pipeline, Yaml, count, pandas, pipeline_of, shown, yaml_of
from sonde._errors import InputError, warn
from sonde._session import Session
from sonde._task import PROBLEM_KEYS, Settings, Task, error_of, split_options

if TYPE_CHECKING:
    from pandas import DataFrame

DEFAULT_POINTS = "max(1000, 50 * n)"


class Index(NamedTuple):
    variable: str
    name: str
    value: float
    low: float
    high: float
    step: str
    output: str
    evaluations: int


@dataclass(frozen=True, repr=False)
class Analysis:
    """analysis["total"] has that index for each variable, and analysis["total", "mass"] that of one output."""

    variables: Sequence[str]
    rows: Sequence[Index]
    stages: Sequence[Index]
    notes: Sequence[str]
    evaluations: int

    def __getitem__(self, key: str | tuple[str, str]) -> Array:
        name, output = key if isinstance(key, tuple) else (key, None)
        rows = [row for row in self.rows if row.name == name and output in (None, row.output)]
        if not rows:
            known = ", ".join(dict.fromkeys(row.name for row in self.rows)) or "none"
            raise KeyError(f"there is no index {key!r}; the indices are {known}")
        if len({(row.output, row.step) for row in rows}) > 1:
            raise KeyError(
                f"several outputs or steps have {name!r}; write analysis[{name!r}, {rows[0].output!r}], or use .indices"
            )
        values = {row.variable: row.value for row in rows}
        if set(values) <= set(self.variables):
            return np.array([values.get(variable, np.nan) for variable in self.variables])
        return np.array([row.value for row in rows])

    @property
    def indices(self) -> "DataFrame":
        """All indices with their 95 % intervals, as in the export of that name."""
        return frame_of(self.rows).drop(columns="evaluations")

    @property
    def convergence(self) -> "DataFrame":
        return frame_of(self.stages)

    def __repr__(self) -> str:
        def interval(row: Index) -> str:
            return "" if np.isnan(row.low) else f"  [{row.low:.3g}, {row.high:.3g}]"

        has_outputs = len({row.output for row in self.rows}) > 1
        lines = [
            f"{row.output}  " * has_outputs + f"{row.name:<12} {row.variable:<12} {row.value:9.4g}{interval(row)}"
            for row in self.rows
        ]
        return "\n".join([*lines, *(f"note: {note}" for note in self.notes)])

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"


def frame_of(rows: Sequence[Index]) -> "DataFrame":
    frame: DataFrame = pandas().DataFrame(rows, columns=Index._fields).rename(columns={"name": "index"})
    return frame


def method_of(method: Any, parameters: dict[str, Any], needs_design: bool) -> Yaml:
    """A method of given data gets a Latin hypercube of `samples` points, unless it can draw a design of its own."""
    pipeline = pipeline_of(method, "method")
    alone = re.fullmatch(r'"?([\w.-]+)"?', pipeline)
    if parameters and not alone:
        raise InputError(
            f"{min(parameters)}: it is no argument of analyze, and a method's own go only with its plain name"
        )
    first = alone or re.match(r'\{"?([\w.-]+)"?:', pipeline)
    reads_sample, can_draw = _core.needs_of(first[1], Session().declarations()) if first else (False, False)
    draws = can_draw and ("samples" in parameters or "samples" in pipeline)
    design = []
    if needs_design and reads_sample and not draws:
        points = count(parameters.pop("samples"), "samples") if "samples" in parameters else DEFAULT_POINTS
        design = [{"latin_hypercube": {"points": points}}]
    own = {name: Yaml(yaml_of(value, name)) for name, value in parameters.items()}
    step = Yaml(yaml_of({pipeline: own}, "method")) if own else pipeline
    return Yaml(yaml_of([*design, step], "method")) if design else step


def analysis_of(
    names: Sequence[str], results: Mapping[str | None, Mapping[str, Any]], remarks: Sequence[str] = ()
) -> Analysis:
    """Joins the results for each output of a table, or takes the one for a function."""

    def indices(key: str) -> list[Index]:
        found = [(output, Index(*row)) for output, result in results.items() for row in result[key]]
        return [row._replace(output=output or row.output) for output, row in found]

    notes = list(dict.fromkeys([*remarks, *(note for result in results.values() for note in result["notes"])]))
    for note in notes:
        warn(note)
    return Analysis(
        names,
        indices("indices"),
        indices("convergence"),
        notes,
        sum(result["evaluations"] for result in results.values()),
    )


def columns_named(table: "DataFrame", given: Any, argument: str) -> list[Any]:
    names: list[Any] = [given] if isinstance(given, str | int) else list(given)
    for name in names:
        if list(table.columns).count(name) != 1:
            raise InputError(f"{argument}: expected one column named {name!r} among {shown(list(table.columns))}")
    return names


def analyze_table(table: "DataFrame", method: Any, options: dict[str, Any]) -> Analysis:
    if "output" not in options:
        raise InputError("output: name the column to explain, or several")
    types = pandas().api.types
    outputs = columns_named(table, options.pop("output"), "output")
    others = [name for name in table.columns if name not in outputs]
    chosen = options.pop("inputs", None)
    usual = [name for name in others if types.is_numeric_dtype(table[name]) or table[name].dtype == "category"]
    inputs = columns_named(table, usual if chosen is None else chosen, "inputs")
    remarks = [
        f"passed over the column {name!r}, which has no numbers; `inputs` can name it"
        for name in others
        if chosen is None and name not in usual
    ]
    if not inputs or set(inputs) & set(outputs):
        raise InputError("inputs: expected at least one column, and no output among them")
    if texts := [name for name in outputs if not types.is_numeric_dtype(table[name])]:
        raise TypeError(
            f"output: expected numbers in the column {texts[0]!r}, but it has the type {table[texts[0]].dtype}"
        )
    columns, words = [], {}
    for i, name in enumerate(inputs):
        if types.is_numeric_dtype(table[name]):
            columns.append(table[name].to_numpy(dtype=float, na_value=np.nan))
        else:
            places, labels = table[name].factorize()
            columns.append(np.where(places < 0, np.nan, places))
            words[i] = [str(label) for label in labels]
    x = np.column_stack(columns)
    is_whole = np.isfinite(x).all(axis=1)
    if not is_whole.all():
        remarks.append(f"dropped {(~is_whole).sum()} of {len(x)} rows for a missing or infinite input")
    extensions = {name: options.pop(name) for name in ("plugins", "recipes") if name in options}
    settings = yaml_of({"method": method_of(method, options, needs_design=False), **extensions}, "plugins")
    names = [str(name) for name in inputs]
    results: dict[str | None, Mapping[str, Any]] = {}
    for output in outputs:
        y = table[output].to_numpy(dtype=float, na_value=np.nan)[is_whole]
        session = Session()
        with session.loading() as declarations:
            results[str(output)] = _core.analyze_rows(
                names, words, x[is_whole].tobytes(), y.tobytes(), settings, declarations
            )
        if error := error_of(results[str(output)], session):
            raise error
    return analysis_of(names, results, remarks)


def analyze(
    subject: "Callable[..., Any] | DataFrame", method: Pipeline | Callable[..., Any] | None = None, **options: Any
) -> Analysis:
    """Computes sensitivity indices. Any option that is not named here is a parameter of the method, such as `samples`.

    A function takes `bounds` or `variables`, `correlations`, `outputs`, and the options of `minimize` on calling it.
    Its method is `sobol` by default. A DataFrame takes `output` and `inputs`, and its method is `src` by default.
    """
    if hasattr(subject, "columns") and not callable(subject):
        return analyze_table(subject, "src" if method is None else method, options)
    if not callable(subject):
        raise TypeError(f"subject: expected a function or a DataFrame, but found {shown(subject)}")
    x0, budget = options.pop("x0", None), options.pop("budget", None)
    own = {
        name: options.pop(name)
        for name in list(options)
        if name in PROBLEM_KEYS or name in Settings.__dataclass_fields__
    }
    if isinstance(own.get("outputs"), list | tuple):
        own["outputs"] = dict.fromkeys(own["outputs"], "response")
    settings, keys = split_options(own, "analyze")
    study: dict[str, Any] = {
        "analyses": {
            "analysis": method_of("sobol" if method is None else method, options, needs_design="earlier" not in keys)
        }
    }
    task = Task(subject, x0, settings, keys, study | ({} if budget is None else {"budget": count(budget, "budget")}))
    found = task.run()
    if found["raised"] is not None:
        raise found["raised"]
    return analysis_of(task.space.names or [f"x{i + 1}" for i in range(task.space.dimension)], {None: found})
