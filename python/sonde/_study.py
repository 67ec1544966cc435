"""`run`, which does a study."""

import os
import shutil
import tempfile
import weakref
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from sonde import _core
from sonde._arguments import count, one_of, pipeline_of, shown, yaml_of
from sonde._errors import warn
from sonde._results import Results
from sonde._session import Session
from sonde._waiting import Progress, wait_for


def text_of_study(study: Mapping[str, Any]) -> str:
    """A pipeline in a dict may also be YAML text."""
    keys = dict(study)
    for name in ("algorithms", "analyses"):
        if isinstance(pipelines := keys.get(name), Mapping):
            keys[name] = {label: pipeline_of(pipeline, f"{name}[{label!r}]") for label, pipeline in pipelines.items()}
    return "".join(f"{name}: {yaml_of(value, name)}\n" for name, value in keys.items())


def run(
    study: str | os.PathLike[str] | Mapping[str, Any],
    out: str | os.PathLike[str] | None = None,
    *,
    jobs: int | None = None,
    redo: str | Sequence[str] = (),
    progress: bool = True,
    on_error: str = "raise",
) -> Results:
    """Does the runs of a study that `out` lacks, as `sonde run` does, and writes the report there.

    Without `out`, a file's results go to results/<its stem>, and those of a dict to a folder that lasts as they do.
    The first exception of a step or a suite ends the study and is raised, unless `on_error` is "fail".
    """
    if isinstance(study, Mapping):
        text, file = text_of_study(study), "<arguments>"
    elif isinstance(study, str | os.PathLike):
        text, file = _core.read_study(os.fspath(study)), os.fspath(study)
        out = Path("results", Path(study).stem) if out is None else out
    else:
        raise TypeError(f"study: expected a file's name or a dict, but found {shown(study)}")
    workers = 0 if jobs is None else count(jobs, "jobs")
    labels = [redo] if isinstance(redo, str) else [str(label) for label in redo]
    session = Session(raises=one_of(on_error, "on_error", ("raise", "fail")) == "raise", has_store=True)
    with session.loading() as declarations:
        loaded = _core.Study(text, file, declarations)
    for warning in loaded.warnings():
        warn(warning)

    with ExitStack() as on_failure:
        directory = tempfile.mkdtemp(prefix="sonde-results-") if out is None else os.path.expanduser(out)
        if out is None:
            on_failure.callback(shutil.rmtree, directory, ignore_errors=True)
        shown_progress = Progress(loaded)
        tick = shown_progress.show if progress else lambda: None
        failures = wait_for(lambda: loaded.run(directory, workers, labels), loaded, session, tick)
        results = Results(directory)
        on_failure.pop_all()
    if progress:
        shown_progress.show(is_last=True)
    if out is None:
        weakref.finalize(results, shutil.rmtree, directory, ignore_errors=True)
    else:
        results.report().save(Path(directory, "report.html"))
    if failures:
        warn(f"{len(failures)} of the runs failed, and `runs` has their errors; one is {min(failures)}")
    return results
