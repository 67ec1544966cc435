import gc
import os
import time

import numpy as np
import pytest
from conftest import bowl, call

import sonde


def thread_count():
    return len(os.listdir("/proc/self/task"))


@pytest.mark.parametrize("slots", [1, 4])
def test_every_recipe_and_the_main_solvers_give_the_result_of_minimize(slots):
    recipes = [line.split()[0] for line in call("sonde", "list", "recipes").stdout.splitlines() if line.strip()]
    assert len(recipes) > 20
    for algorithm in [*recipes, "mads", "cma_es", "nelder_mead", "trust_region", "genetic", "bayesian"]:
        options = {"bounds": [(-5, 5)], "algorithm": algorithm, "budget": 40, "slots": slots}
        optimizer = sonde.Optimizer([3, -2, 4], **options)
        while len(points := optimizer.ask()):
            optimizer.tell([bowl(x) for x in points])
        expected = sonde.minimize(bowl, [3, -2, 4], **options)
        assert optimizer.result.trace.tolist() == expected.trace.tolist(), algorithm
        assert (optimizer.result.nfev, optimizer.result.success) == (expected.nfev, True)


def test_dropping_one_half_way_leaves_no_thread():
    before = thread_count()
    for rounds in range(8):
        optimizer = sonde.Optimizer([3, -2, 4], slots=8)
        for _ in range(rounds):
            optimizer.tell([bowl(x) for x in optimizer.ask()])
        assert thread_count() > before
        del optimizer
    gc.collect()
    deadline = time.monotonic() + 5  # The system lists a thread for a moment after it has been joined.
    while thread_count() > before and time.monotonic() < deadline:
        time.sleep(0.01)
    assert thread_count() == before


def test_a_wrong_tell_is_refused_and_can_be_mended():
    with sonde.Optimizer([3, 3], starts=[[2, 2]], budget=9) as optimizer:
        with pytest.raises(sonde.InputError, match=r"call ask\(\) first"):
            optimizer.tell([1])
        points = optimizer.ask()
        assert points.tolist() == optimizer.ask().tolist() == [[3, 3], [2, 2]]
        with pytest.raises(sonde.InputError, match=r"values: expected the shape \(2,\)"):
            optimizer.tell([1, 2, 3])
        optimizer.tell([np.nan, 2])
        assert (optimizer.result.x.tolist(), optimizer.result.fun, optimizer.result.success) == ([2, 2], 2, False)
    assert len(optimizer.ask()) == 0


def test_with_a_folder_another_optimizer_goes_on_where_one_was_dropped():
    def told(rounds):
        asked = []
        with sonde.Optimizer([3, 3], algorithm="mads", budget=12, out="r") as optimizer:
            while len(asked) < rounds and len(points := optimizer.ask()):
                asked += points.tolist()
                optimizer.tell([bowl(x) for x in points])
        return asked

    first, rest = told(5), told(99)
    assert first + rest == [x.tolist() for x in sonde.load("r").history.x]
    assert len(first + rest) == 12


def test_told_answers_belong_to_their_constraints():
    def solved(limit):
        below = {"type": "ineq", "fun": lambda x, limit: limit - x[0], "args": limit}
        with sonde.Optimizer([-2], constraints=below, budget=40, out="r") as optimizer:
            while len(points := optimizer.ask()):
                optimizer.tell((points[:, 0] - 1) ** 2)
            return optimizer.result.x[0]

    assert [solved(0.5), solved(-1)] == pytest.approx([0.5, -1], abs=1e-3)
