"""How well `auto` uses several slots: its calls a round, and how many times fewer rounds it needs for a score."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from benchmarks.driver import Sonde, print_verdict

TOLERANCES = [10 ** (-k / 4) for k in range(1, 21)]
BUDGETS = (10, 25, 100)  # in units of n + 1
MORE_BUDGET = 4
LEAST_CALLS = 6.7
LEAST_RATIO = 3.5


@dataclass(frozen=True)
class Suite:
    name: str
    entry: Mapping[str, object]
    seeds: str


MORE_WILD = Suite("more-wild", {"suite": "more-wild"}, "1-3")
BBOB = Suite("bbob, n = 10", {"suite": "bbob", "dimensions": 10, "instances": "1-5"}, "1")
HARDER = [
    Suite("more-wild-nondiff", {"suite": "more-wild-nondiff"}, "1"),
    Suite("bbob-constrained, n = 10", {"suite": "bbob-constrained", "dimensions": 10, "instances": 1}, "1"),
    Suite("bbob-mixint, n = 10", {"suite": "bbob-mixint", "dimensions": 10, "instances": 1}, "1"),
    Suite("bbob, n = 100", {"suite": "bbob", "dimensions": 100, "instances": 1}, "1"),
]


@dataclass(frozen=True)
class Run:
    problem: str
    dimension: int
    optimum: float  # It is infinite if it is unknown.
    evaluations: int
    rounds: int
    trace: Sequence[tuple[int, float]]  # Each feasible answer has its round and its value. The first is the start.


def runs_of(sonde: Sonde, suite: Suite, slots: int, budget: int) -> list[Run]:
    problems = [{**suite.entry, "parallel": slots}]
    study = {"problems": problems, "algorithms": ["auto"], "budget": f"{budget} * (n + 1)", "seeds": suite.seeds}
    return runs_in(sonde, study)


def runs_in(sonde: Sonde, study: Mapping[str, object]) -> list[Run]:
    finished = sonde.run(study)
    traces: dict[tuple[str, str], list[tuple[int, float]]] = defaultdict(list)
    for row in sonde.table(finished, "trace"):
        if row["feasible"] == "true":
            traces[row["problem"], row["seed"]].append((int(row["round"]), float(row["best"])))
    return [
        Run(
            row["problem"],
            int(row["dimension"]),
            float(row["optimum"] or math.inf),
            int(row["evaluations"]),
            int(row["rounds"]),
            traces[row["problem"], row["seed"]],
        )
        for row in sonde.table(finished, "runs")
    ]


def least_values(studies: Sequence[Sequence[Run]]) -> dict[str, float]:
    """Each problem's optimum, or else the least value that any run has found."""
    least: dict[str, float] = defaultdict(lambda: math.inf)
    for runs in studies:
        for run in runs:
            least[run.problem] = min(least[run.problem], run.optimum, run.trace[-1][1])
    return least


def hitting_times(runs: Sequence[Run], least: Mapping[str, float]) -> list[float]:
    """The rounds, in units of n + 1, that each run takes to each tolerance. They are sorted, and some are infinite."""
    times = []
    for run in runs:
        gap = run.trace[0][1] - least[run.problem]
        for tolerance in TOLERANCES:
            rounds = (at for at, value in run.trace if value - least[run.problem] <= tolerance * gap)
            times.append(next(rounds, math.inf) / (run.dimension + 1))
    return sorted(times)


def hits(times: Sequence[float]) -> int:
    return bisect_left(times, math.inf)


def comparison(alone: Sequence[Run], together: Sequence[Run], least: Mapping[str, float]) -> tuple[str, bool]:
    """The rounds are compared at the highest score that both sets of runs reach."""
    slow, fast = hitting_times(alone, least), hitting_times(together, least)
    common = min(hits(slow), hits(fast))
    ratio = slow[common - 1] / fast[common - 1]
    calls = sum(run.evaluations for run in together) / sum(run.rounds for run in together)
    scores = f"score {hits(fast) / len(fast):.3f} against {hits(slow) / len(slow):.3f}"
    text = f"{calls:.2f} calls a round, {scores}, {ratio:.1f} times fewer rounds to the lower of them"
    return text, calls >= LEAST_CALLS and ratio >= LEAST_RATIO


def measure_eight_slots(sonde: Sonde, suite: Suite) -> None:
    alone = {budget: runs_of(sonde, suite, 1, budget) for budget in BUDGETS}
    pairs = [(budget, factor * budget) for budget in BUDGETS for factor in (1, MORE_BUDGET)]
    together = {budget: runs_of(sonde, suite, 8, budget) for budget in {theirs for _, theirs in pairs}}
    least = least_values([*alone.values(), *together.values()])
    for own, theirs in pairs:
        text, met = comparison(alone[own], together[theirs], least)
        measured = f"{suite.name}, 8 slots with {theirs}(n+1) against 1 with {own}(n+1): {text}"
        print_verdict(measured, f"{LEAST_CALLS} calls and {LEAST_RATIO} times", met)


def measure_others(sonde: Sonde, suite: Suite, all_slots: Sequence[int], budget: int = 25) -> None:
    """Several slots get the calls that would fill half the rounds of one slot, but at least twice its budget."""
    alone = runs_of(sonde, suite, 1, budget)
    for slots in all_slots:
        theirs = budget * max(2, slots // 2)
        together = runs_of(sonde, suite, slots, theirs)
        text, _ = comparison(alone, together, least_values([alone, together]))
        print(f"{suite.name}, {slots} slots with {theirs}(n+1) against 1 with {budget}(n+1): {text}", flush=True)


def measure(sonde: Sonde) -> None:
    for suite in (MORE_WILD, BBOB):
        measure_eight_slots(sonde, suite)
        measure_others(sonde, suite, (2, 4, 32))
    for suite in HARDER:
        measure_others(sonde, suite, (8,))
