"""Usage: run_optuna.py. It runs Optuna's TPE with its default settings, and tells it the start."""

from sonde_protocol import Problem, merit, serve  # isort: skip

import optuna
from optuna.distributions import BaseDistribution, CategoricalDistribution, FloatDistribution, IntDistribution


def distribution_of(problem: Problem, i: int) -> BaseDistribution:
    lower, upper = (side[i] for side in problem.box())
    if i in problem.unordered:
        return CategoricalDistribution(range(int(upper) + 1))
    if problem.granularity[i] == 1:
        return IntDistribution(int(lower), int(upper))
    return FloatDistribution(lower, upper, step=problem.granularity[i] or None)


def solve(problem: Problem) -> None:
    space = {f"x{i}": distribution_of(problem, i) for i in range(len(problem.start))}
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=problem.seed))
    start = {
        name: x if problem.granularity[i] != 1 else int(x)
        for i, (name, x) in enumerate(zip(space, problem.start, strict=True))
    }
    study.add_trial(optuna.trial.create_trial(params=start, distributions=space, value=merit(problem.start_outputs)))
    while True:
        trial = study.ask(space)
        study.tell(trial, merit(problem.outputs([trial.params[name] for name in space])))


optuna.logging.set_verbosity(optuna.logging.ERROR)
serve(solve)
