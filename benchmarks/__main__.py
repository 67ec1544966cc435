"""Usage: python -m benchmarks PROGRAM [NAME...]; `make bench ONLY=NAME` calls it."""

import argparse
import tempfile
from pathlib import Path

from benchmarks import (
    active_scaling,
    constraints,
    dependence,
    engineering,
    explain_time,
    function_speed,
    index_accuracy,
    jobs,
    known_constraints,
    long_runs,
    many_runs,
    memory,
    own_time,
    python_package,
    scaling,
    simulator_calls,
    slots,
    smoothing,
    sobol_speed,
    solver_time,
    thesis_comparison,
)
from benchmarks.driver import Sonde

BENCHMARKS = {
    "jobs": jobs.measure,
    "python": python_package.measure,
    "own_time": own_time.measure,
    "solver_time": solver_time.measure,
    "scaling": scaling.measure,
    "active_scaling": active_scaling.measure,
    "long_runs": long_runs.measure,
    "memory": memory.measure,
    "function_speed": function_speed.measure,
    "constraints": constraints.measure,
    "known_constraints": known_constraints.measure,
    "engineering": engineering.measure,
    "kinked": engineering.measure_kinked,
    "simulator_calls": simulator_calls.measure,
    "slots": slots.measure,
    "smoothing": smoothing.measure,
    "sobol_speed": sobol_speed.measure,
    "dependence": dependence.measure,
    "index_accuracy": index_accuracy.measure,
    "many_runs": many_runs.measure,
    "explain_time": explain_time.measure,
    "thesis_comparison": thesis_comparison.measure,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("names", nargs="*", help=", ".join(BENCHMARKS))
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(BENCHMARKS):
        parser.error(f"unknown benchmark {', '.join(sorted(unknown))}; expected {', '.join(BENCHMARKS)}")
    for name in arguments.names or BENCHMARKS:
        print(f"\n== {name}", flush=True)
        with tempfile.TemporaryDirectory() as scratch:
            BENCHMARKS[name](Sonde(arguments.program.resolve(), Path(scratch)))


if __name__ == "__main__":
    main()
