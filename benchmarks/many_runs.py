"""A study of 100,000 tiny runs: what scheduling, storage, resuming and reporting cost."""

import json
import subprocess
import time
from pathlib import Path

from benchmarks.driver import Sonde, call, call_with_peak_memory, exported, print_verdict

RUNS = 100_000
STUDY = {
    "problems": [{"suite": "bbob", "functions": "1-20", "instances": "1-25", "dimensions": [2, 3]}],
    "algorithms": ["mads", "gps", "random_walk", "nelder_mead", "cma_es"],
    "budget": "10 * n",
    "seeds": "1-20",
}


def resident_megabytes(process: int) -> float:
    return int(Path(f"/proc/{process}/statm").read_text().split()[1]) * 4096 / 1e6


def run_and_watch(command: list[str | Path], directory: Path) -> tuple[float, list[float]]:
    """Seconds until the store is closed, which removes its log, and the memory meanwhile."""
    log = directory / "results.sqlite-wal"
    memory = []
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as child:
        assert child.stderr is not None
        child.stderr.readline()  # it has planned the study
        while log.exists():
            memory.append(resident_megabytes(child.pid))
            time.sleep(0.05)
        seconds = time.perf_counter() - start
        if child.wait() != 0:
            raise RuntimeError(child.stderr.read())
    return seconds, memory


def timed(*command: str | Path) -> float:
    start = time.perf_counter()
    call(*command)
    return time.perf_counter() - start


def measure(sonde: Sonde) -> None:
    file, directory = sonde.scratch / "study.yaml", sonde.scratch / "results"
    file.write_text(json.dumps(STUDY))
    command: list[str | Path] = [sonde.program, "run", file, "--out", directory, "--jobs", "1"]
    seconds, memory = run_and_watch(command, directory)
    runs = exported(sonde.program, directory, "runs")
    if len(runs) != RUNS:
        raise RuntimeError(f"{len(runs)} runs were stored")
    milliseconds = 1e3 * (seconds - sum(float(run["seconds"]) for run in runs)) / RUNS
    print_verdict(f"scheduling and storage take {milliseconds:.3f} ms for each run", "under 1", milliseconds < 1)
    early, late = memory[len(memory) // 10], max(memory[len(memory) // 10 : -2])
    growth = f"memory is {early:.1f} MB after a tenth of the time, and at most {late:.1f} MB later"
    print_verdict(growth, "no growth", late < early + 1)
    resuming = timed(*command)
    print_verdict(f"resuming with nothing to do takes {resuming:.2f} s", "under 2", resuming < 2)
    start = time.perf_counter()
    _, megabytes = call_with_peak_memory(sonde.program, "report", directory)
    reporting = time.perf_counter() - start
    print_verdict(f"the report takes {reporting:.1f} s and {megabytes:.0f} MB", "under 30 s", reporting < 30)
