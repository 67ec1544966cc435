"""The thesis's comparison on the 96 large-scale problems, on two cores."""

import time
from pathlib import Path

from benchmarks.driver import Sonde, call, print_verdict

STUDY = Path(__file__).parents[1] / "studies/thesis/large-scale.yaml"


def measure(sonde: Sonde) -> None:
    start = time.perf_counter()
    print(call(sonde.program, "run", STUDY, "--out", sonde.scratch, "--jobs", "2"))
    minutes = (time.perf_counter() - start) / 60
    print_verdict(f"it takes {minutes:.1f} minutes", "under 20", minutes < 20)
