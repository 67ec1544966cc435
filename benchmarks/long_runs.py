"""Own time for an evaluation in a run and in one eight times as long, also on slopes that have no minimum."""

from benchmarks.driver import Sonde, print_verdict

BUDGET = 4000
PROBLEMS = [
    {"name": "slope", "dimension": 4, "objective": "x1 + 2 * x2 - x3 + x4 / 2"},
    {
        "name": "cone",
        "dimension": 4,
        "objective": "-x1 - x2 - x3 - x4",
        "constraints": ["x1 <= x2 + 1", "x3 <= 2 * x4"],
    },
    "bbob/f1/i1/n4+additive=1",
]
RECIPES = ["auto", "lt_mads", "model_mads", "pca_mads", "pca_psd_mads", "robust_mads", "sensitivity_mads", "stats_mads"]


def microseconds(sonde: Sonde, recipe: str, problem: object, budget: int) -> float:
    pipeline = recipe if recipe == "auto" else {"restart": [recipe]}
    finished = sonde.run({"problems": [problem], "algorithms": {"timed": pipeline}, "budget": budget})
    (run,) = sonde.table(finished, "runs")
    return 1e6 * float(run["solver_seconds"]) / int(run["evaluations"])


def measure(sonde: Sonde) -> None:
    for recipe in RECIPES:
        pairs = [[microseconds(sonde, recipe, problem, k * BUDGET) for k in (1, 8)] for problem in PROBLEMS]
        short, long = max(pairs, key=lambda pair: pair[1] / pair[0])
        print_verdict(f"{recipe} goes from {short:.1f} to {long:.1f} µs at worst", "under twice", long < 2 * short)
