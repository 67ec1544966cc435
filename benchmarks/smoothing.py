"""Own time and memory of smoothed runs at n = 10, under noise that keeps the points within reach of each other."""

from benchmarks.driver import Sonde, print_verdict

EVALUATIONS = 20_000
PROBLEM = {"suite": "bbob", "functions": 1, "dimensions": 10, "noise": {"type": "additive", "variance": 1}}
PIPELINES = {
    "robust_mads": {"robust_mads": {"min_frame": 0}},
    "robust_mads, auto": {"robust_mads": {"min_frame": 0, "variance": "auto"}},
    "smooth around mads": {"smooth": [{"mads": {"min_frame": 0}}]},
}


def cost_of(sonde: Sonde, pipeline: object, budget: int) -> tuple[float, float]:
    """Own seconds, and peak megabytes."""
    (run,), megabytes = sonde.spend(pipeline, [PROBLEM], budget)
    return float(run["solver_seconds"]), megabytes


def measure(sonde: Sonde) -> None:
    for name, pipeline in PIPELINES.items():
        seconds, _ = cost_of(sonde, pipeline, EVALUATIONS)
        print_verdict(f"{name} spends {seconds:.2f} s on {EVALUATIONS} evaluations", "under 2", seconds < 2)
    # Only with the whole history does the frame stay open for twice the budget.
    whole_history = {"robust_mads": {"min_frame": 0, "memory": "inf"}}
    half, whole, double = (cost_of(sonde, whole_history, EVALUATIONS * k // 2)[1] for k in (1, 2, 4))
    first, second = 2e6 * (whole - half) / EVALUATIONS, 1e6 * (double - whole) / EVALUATIONS
    measured = f"a point takes {first:.0f} bytes up to {EVALUATIONS} evaluations, and {second:.0f} up to twice as many"
    print_verdict(measured, "the same within a quarter", second < 1.25 * first)
