"""What sonde adds to a call of a simulator, and what parallel calls gain."""

import os
import subprocess
import time
from pathlib import Path
from statistics import median

from benchmarks.driver import Sonde, print_verdict

CALLS = 1000


def simulator(sonde: Sonde, name: str, script: str) -> Path:
    path = sonde.scratch / name
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return path


def seconds_of(sonde: Sonde, command: Path, algorithm: object, budget: int, parallel: int = 1) -> float:
    problem = {"name": "p", "dimension": 8, "lower": -5, "upper": 5, "command": str(command), "parallel": parallel}
    finished = sonde.run({"problems": [problem], "algorithms": {"a": algorithm}, "budget": budget})
    return float(sonde.table(finished, "runs")[0]["seconds"])


def unavoidable_seconds(command: Path) -> float:
    """For the same calls: inside posix_spawn of the shell and waitpid."""
    silence = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    arguments = ["sh", "-c", f'{command} "$1"', "sh", "point"]
    environment = dict(os.environb)
    start = time.perf_counter()
    for _ in range(CALLS):
        os.waitpid(os.posix_spawn("/bin/sh", arguments, environment, file_actions=silence), 0)
    return time.perf_counter() - start


def measure_persistent(sonde: Sonde) -> None:
    """The peer is a loop that only exchanges the same lines with the same process."""
    calls = 20 * CALLS
    echo = simulator(sonde, "echo", "exec stdbuf -oL cut -d' ' -f1")
    problem = {"name": "p", "dimension": 8, "lower": -5, "upper": 5, "command": str(echo), "persistent": True}
    added = []
    for _ in range(5):
        finished = sonde.run({"problems": [problem], "algorithms": ["uniform"], "budget": calls})
        ours = float(sonde.table(finished, "runs")[0]["seconds"])
        lines = [f"{row['x']}\n".encode() for row in sonde.table(finished, "history")]
        with subprocess.Popen([echo], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as child:
            assert child.stdin is not None and child.stdout is not None
            start = time.perf_counter()
            for line in lines:
                child.stdin.write(line)
                child.stdout.read(100)
            bare = time.perf_counter() - start
        print(f"a persistent call takes {1e3 * ours / calls:.3f} ms; the exchange alone {1e3 * bare / calls:.3f} ms")
        added.append(1e3 * (ours - bare) / calls)
    print_verdict(f"sonde adds {median(added):.3f} ms to a persistent call", "under 0.1", median(added) < 0.1)


def measure(sonde: Sonde) -> None:
    measure_persistent(sonde)
    quick = simulator(sonde, "quick", "echo 1")
    added = []
    for _ in range(5):
        ours, bare = seconds_of(sonde, quick, "uniform", CALLS), unavoidable_seconds(quick)
        print(f"a call takes {1e3 * ours / CALLS:.3f} ms; the process alone {1e3 * bare / CALLS:.3f} ms")
        added.append(1e3 * (ours - bare) / CALLS)
    print_verdict(f"sonde adds {median(added):.3f} ms", "under 0.5", median(added) < 0.5)

    sleepy = simulator(sonde, "sleepy", "sleep 0.05; echo 1")
    alone, together = (seconds_of(sonde, sleepy, "mads", 161, parallel) for parallel in (1, 8))
    print_verdict(f"eight calls at once are {alone / together:.1f} times as fast", "at least 6", alone >= 6 * together)
