"""The Python package: what its crossing costs, its own time beside SciPy, pycma and Nevergrad, and two jobs."""

import time
import warnings
from collections.abc import Callable
from statistics import median

import cma
import nevergrad as ng
import numpy as np
from scipy import optimize
from threadpoolctl import threadpool_limits

import sonde
from benchmarks.driver import Sonde, print_verdict

N = 80
Function = Callable[[np.ndarray], float]


def seconds_of(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def measure_crossing() -> None:
    """The same run is made on a Python function that does next to nothing, and on that formula inside the engine."""
    budget = 200_000
    problem = {"name": "function", "dimension": N, "lower": -5, "upper": 5, "objective": "x1"}

    def crossing() -> float:
        inside = sonde.run({"problems": [problem], "algorithms": ["uniform"], "budget": budget}, progress=False).runs
        across = seconds_of(
            lambda: sonde.minimize(lambda x: x[0], bounds=[(-5, 5)] * N, algorithm="uniform", budget=budget)
        )
        return float(1e6 * (across - inside.seconds[0]) / budget)

    cost = median(crossing() for _ in range(5))
    print_verdict(f"the crossing costs {cost:.2f} µs at n = {N}", "under 5", cost < 5)


def own_microseconds(solve: Callable[[Function], object]) -> float:
    """Per evaluation of Rosenbrock's function, outside it."""
    inside: list[float] = []

    def timed(x: np.ndarray) -> float:
        start = time.perf_counter()
        value = float(optimize.rosen(x))
        inside.append(time.perf_counter() - start)
        return value

    return 1e6 * (seconds_of(lambda: solve(timed)) - sum(inside)) / len(inside)


def measure_own_time() -> None:
    budget, start = 50 * N, np.full(N, -1.0)

    def ours(algorithm: str) -> Callable[[Function], object]:
        return lambda f: sonde.minimize(f, start, algorithm=algorithm, budget=budget)

    def scipy(method: str, limit: str) -> Callable[[Function], object]:
        return lambda f: optimize.minimize(f, start, method=method, options={limit: budget})

    pairs: dict[tuple[str, str], Callable[[Function], object]] = {
        ("nelder_mead", "SciPy's Nelder-Mead"): scipy("Nelder-Mead", "maxfev"),
        ("model_descent", "SciPy's L-BFGS-B"): scipy("L-BFGS-B", "maxfun"),
        ("cma_es", "pycma"): lambda f: cma.fmin2(f, start, 0.5, {"maxfevals": budget, "verbose": -9, "seed": 1}),
        ("auto", "Nevergrad's NGOpt"): lambda f: ng.optimizers.NGOpt(ng.p.Array(init=start), budget).minimize(f),
    }
    with threadpool_limits(1), warnings.catch_warnings(action="ignore"):
        for (algorithm, name), peer in pairs.items():
            own, theirs = own_microseconds(ours(algorithm)), own_microseconds(peer)
            print(f"own time: {algorithm} {own:.1f} µs, {name} {theirs:.1f} µs, a ratio of {own / theirs:.3f}")


def measure_jobs() -> None:
    problems = [{"suite": "bbob-largescale", "instances": "1-2", "dimensions": N}]
    study = {"problems": problems, "algorithms": ["auto", "mads", "cma_es"], "budget": "50 * n"}

    def seconds(jobs: int) -> float:
        return seconds_of(lambda: sonde.run(study, jobs=jobs, progress=False))

    gain = median(seconds(1) / seconds(2) for _ in range(3))
    print_verdict(f"two jobs are {gain:.2f} times as fast", "at least 1.7", gain >= 1.7)


def measure(_program: Sonde) -> None:
    measure_crossing()
    measure_own_time()
    measure_jobs()
