import concurrent.futures
import dataclasses
import multiprocessing
import os
import re
import traceback
import types
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import BUILD, SOURCE, bowl, call, write
from scipy import interpolate, optimize, sparse, stats

import sonde

CLIENT = """
#include <cstdio>
#include <sonde/sonde.hpp>
int main(int, char** argv) {
  const auto valley = [](const std::vector<double>& x) {
    std::printf("%a %a %a\\n", x[0], x[1], x[2]);
    return 100 * (x[1] - x[0] * x[0]) * (x[1] - x[0] * x[0]) + (x[0] - x[2]) * (x[0] - x[2]) + x[2] * x[2];
  };
  sonde::minimize(valley, {.start = {2, -1, 3}, .lower = {-5}, .upper = {5},
                           .algorithm = argv[1], .budget = 200, .seed = 7});
}
"""


def test_the_points_are_those_of_cpp_for_the_same_seed():
    libraries = [f"-L{BUILD}/lib", f"-Wl,-rpath,{BUILD}/lib", "-lsonde"]
    call("g++", "-std=c++20", "-ffp-contract=off", f"-I{SOURCE}/include", write("c.cpp", CLIENT), *libraries)
    seen = []

    def valley(x):
        seen.append(x.tolist())
        return 100 * (x[1] - x[0] * x[0]) * (x[1] - x[0] * x[0]) + (x[0] - x[2]) * (x[0] - x[2]) + x[2] * x[2]

    for algorithm in ("auto", "cma_es", "mads: {search: [quadratic_search]}"):
        theirs = [
            [float.fromhex(word) for word in line.split()] for line in call("./a.out", algorithm).stdout.splitlines()
        ]
        assert len(theirs) == 200
        for options in ({}, {"out": algorithm[:3]}):
            seen.clear()
            sonde.minimize(valley, [2, -1, 3], bounds=[(-5, 5)], algorithm=algorithm, budget=200, seed=7, **options)
            assert seen == theirs


def test_it_is_a_method_of_scipy_with_each_form_of_constraint():
    # This is the example of SciPy's manual, from Nocedal and Wright, whose minimum is (1.4, 1.7).
    matrix, offsets = np.array([[1, -2], [-1, -2], [-1, 2]]), np.array([2, 6, 2])
    for constraints in (
        [{"type": "ineq", "fun": lambda x, k: matrix[k] @ x + offsets[k], "args": (k,)} for k in range(3)],
        optimize.LinearConstraint(matrix, -offsets, np.inf),
        optimize.NonlinearConstraint(lambda x: -matrix @ x, -np.inf, offsets),
        {"type": "eq", "fun": lambda x: x[0] - 2 * x[1] + 2},
    ):
        result = optimize.minimize(
            lambda x, top: (x[0] - 1) ** 2 + (x[1] - top) ** 2,
            [2, 0],
            args=(2.5,),
            method=sonde.minimize,
            bounds=optimize.Bounds(0, np.inf),
            constraints=constraints,
            options={"budget": 200},
        )
        assert result.x == pytest.approx([1.4, 1.7], abs=1e-4)
        assert (result.success, result.nfev, result["fun"]) == (True, 200, pytest.approx(0.8, abs=1e-4))


def test_callbacks_see_each_answer_and_may_stop():
    points = []
    result = sonde.minimize(bowl, [3, 3], budget=50, callback=points.append)
    assert [bowl(x) for x in points] == result.trace[:, 1].tolist()

    def enough(intermediate_result):
        if intermediate_result.fun < 1:
            raise StopIteration

    result = sonde.minimize(bowl, [3, 3], callback=enough)
    assert (result.success, result.status, result.fun < 1, result.nfev < 50) == (False, 99, True, True)


def test_success_is_false_without_a_feasible_point_or_a_value():
    infeasible = sonde.minimize(bowl, [0], constraints={"type": "ineq", "fun": lambda x: -1 - x @ x}, budget=30)
    assert not infeasible.success and "No point is feasible" in infeasible.message
    assert not sonde.minimize(lambda x: np.nan, [0], budget=30).success
    assert not sonde.minimize(lambda x: x[0], [0], budget=5000).success


def test_an_algorithm_is_a_name_text_or_a_dict():
    forms = (
        "mads:\n  initial_frame: 2\n  search: [speculative]",
        {"mads": {"initial_frame": 2, "search": ["speculative"]}},
    )
    first, second, plain = (sonde.minimize(bowl, [30, 4], algorithm=form, budget=40).trace for form in (*forms, "mads"))
    assert first.tolist() == second.tolist() != plain.tolist()


def test_named_variables_choices_outputs_and_earlier_results():
    def beam(x):
        assert isinstance(x["bolts"], int)
        return {"stress": 4 - x["width"] * x["bolts"], "gain": -x["width"] - x["bolts"] - (x["alloy"] is not None)}

    variables = {"width": {"lower": 0, "upper": 9}, "bolts": {"values": [1, 2, 8]}, "alloy": {"values": ["oak", None]}}
    options = {"variables": variables, "outputs": {"stress": "constraint", "gain": "objective"}, "maximize": True}
    result = sonde.minimize(beam, budget=200, **options)
    assert (result.x, result.fun) == ({"width": pytest.approx(2), "bolts": 2, "alloy": None}, pytest.approx(-4))
    earlier = pd.DataFrame([{"width": 3, "bolts": 2, "alloy": "oak", "stress": -2, "gain": 50}])
    assert sonde.minimize(beam, budget=1, earlier=earlier, **options).x == {"width": 3, "bolts": 2, "alloy": "oak"}
    assert sonde.minimize(lambda x: bowl(x - 0.3), [4, 4], integrality=[True, False], budget=99).x == pytest.approx(
        [1, 1.3]
    )


def test_vectorized_functions_and_workers_give_the_run_of_as_many_slots():
    sizes = []

    def rows(points):
        sizes.append(len(points))
        return [bowl(x) for x in points]

    def logged(x):
        Path(f"process-{os.getpid()}").touch()
        return bowl(x)

    options = {"x0": [3, -2, 5], "budget": 120}
    serial = sonde.minimize(bowl, slots=3, **options).trace.tolist()
    assert sonde.minimize(rows, vectorized=True, slots=3, **options).trace.tolist() == serial
    assert sum(sizes) == 120 > 2 * len(sizes)
    assert sonde.minimize(logged, workers=3, **options).trace.tolist() == serial
    assert len({file.name for file in Path().glob("process-*")} - {f"process-{os.getpid()}"}) > 1
    assert not multiprocessing.active_children()
    with concurrent.futures.ThreadPoolExecutor(3) as pool:
        for workers in (pool, pool.map):
            assert sonde.minimize(bowl, workers=workers, slots=3, **options).trace.tolist() == serial


@pytest.mark.parametrize("options", [{}, {"out": "r"}, {"workers": 2}])
def test_an_exception_reaches_the_caller_or_counts_as_a_failure(options):
    def fragile(x):
        if x[0] < 2:
            raise ZeroDivisionError("too far")
        return bowl(x)

    with pytest.raises(ZeroDivisionError, match="too far") as caught:
        sonde.minimize(fragile, [5, 5], budget=300, **options)
    assert "in fragile" in "".join(traceback.format_exception(caught.value))
    assert caught.value.sonde_result.fun <= bowl(np.array([5, 5]))
    result = sonde.minimize(fragile, [5, 5], budget=300, on_error="fail", **options)
    assert result.fun == pytest.approx(1, abs=0.1)
    assert "ZeroDivisionError: too far" in result.notes[-1]


def test_a_worker_that_dies_is_an_error_and_no_hang():
    with pytest.raises(concurrent.futures.BrokenExecutor):
        sonde.minimize(lambda x: os._exit(3), [1, 1], workers=2)


def test_the_journal_serves_the_same_function_only():
    calls, counts = [], {"all": 0}
    target = np.array([1.0, 2.0])

    def costly(x, power):
        calls.append(x)
        counts["all"] += 1
        return float(np.sum(abs(x - target) ** power))

    def paid(budget, power=2, **options):
        before = len(calls)
        sonde.minimize(costly, [0, 0], (power,), algorithm="mads", budget=budget, out="r", **options)
        return len(calls) - before

    assert [paid(20), paid(20), paid(30), paid(30, power=3)] == [20, 0, 10, 30]
    target[0] = 3
    assert [paid(30), paid(5, version="a"), paid(5, version="a", power=4)] == [30, 5, 0]
    assert len(sonde.load("r").history) == 5


@dataclasses.dataclass(slots=True)
class Shift:
    by: float


class Model:
    def __init__(self, c):
        self.c = c

    @property
    def target(self):
        return self.c


class Derived(Model):
    def __call__(self, x):
        return (x[0] - self.target) ** 2


def with_class_attribute(c):
    return type("Config", (), {"__module__": __name__, "target": c})


def with_written_dict(c):
    parameters = {"c": c}

    def function(x):
        parameters["x"] = x[0]
        return (parameters["x"] - parameters["c"]) ** 2

    return function


@pytest.mark.parametrize(
    ("make", "read"),
    [
        (Shift, lambda shift: shift.by),
        (Derived, lambda model: model([0]) ** 0.5),
        (with_written_dict, lambda function: function([0]) ** 0.5),
        (with_class_attribute, lambda config: config.target),
        (lambda c: types.SimpleNamespace(c=c), lambda space: space.c),
        (lambda c: interpolate.CubicSpline([0, 1], [c, c]), lambda spline: spline(0.5)),
        (stats.norm, lambda normal: normal.mean()),
        (lambda c: sparse.csr_array([[c]]), lambda matrix: matrix.sum()),
        (lambda c: np.vectorize(lambda _: c), lambda function: function(0)),
        (lambda c: pd.Series([1, 3], index=["a", "b"] if c == 1 else ["b", "a"]), lambda series: series["a"]),
        (lambda c: [1, 23] if c == 1 else [12, 3], lambda pair: min(pair)),
    ],
)
def test_the_journal_sees_the_data_inside_objects(make, read):
    def solve(data):
        return sonde.minimize(lambda x, data: (x[0] - read(data)) ** 2, [0], (data,), budget=25, out="r")

    first, other = make(1), make(3)
    results = [solve(first), solve(other), solve(first), solve(make(3))]
    assert [result.x[0] for result in results] == pytest.approx([1, 3, 1, 3], abs=1e-3)
    assert [result.reused for result in results] == [0, 0, 25, 25]


def test_what_a_function_changes_itself_keeps_its_answers():
    def logged(x, log):
        log.append(x)
        return bowl(x)

    log = []
    for budget in (30, 30, 40):
        sonde.minimize(logged, [0, 0], (log,), algorithm="mads", budget=budget, out="r")
    assert len(log) == 40


def test_an_object_that_hides_its_data_is_named():
    with pytest.warns(sonde.SondeWarning, match="type generator; give `version`"):
        sonde.minimize(lambda x, _: x[0] ** 2, [1], ((k for k in range(3)),), budget=3, out="r")


def test_stored_failures_are_tried_again_on_request():
    def licensed(x):
        if x[0] != 0 and not os.path.exists("licence"):
            raise ConnectionError("no licence")
        return bowl(x)

    def solve(**options):
        return sonde.minimize(licensed, [0, 0], algorithm="uniform", budget=10, out="r", on_error="fail", **options)

    assert "9 calls raised an exception; the first: ConnectionError: no licence" in solve().notes
    Path("licence").touch()
    assert [solve().reused, solve(retry=True).reused] == [10, 1]
    assert (solve().reused, solve().notes) == (10, [])


def test_labels_and_masks_of_a_result_count():
    def both(x):
        return pd.Series({"limit": 0.5 - x[0], "cost": x[0] ** 2})

    result = sonde.minimize(both, [2], outputs={"cost": "objective", "limit": "constraint"}, budget=60)
    assert result.fun == pytest.approx(0.25, abs=1e-3)
    masked = sonde.minimize(lambda x: np.ma.masked if x[0] < 0 else 1 + x[0], [1], bounds=[(-2, 2)], budget=60)
    assert masked.fun == pytest.approx(1, abs=1e-2)


class SolverError(Exception):
    def __init__(self, code, text):
        super().__init__(f"{code}: {text}")
        self.code = code


def test_an_exception_with_its_own_constructor_leaves_a_worker():
    def diverging(_x):
        raise SolverError(7, "diverged")

    with pytest.raises(SolverError, match="7: diverged") as caught:
        sonde.minimize(diverging, [0], workers=2)
    assert caught.value.code == 7


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"fun": 3}, "fun: expected a function"),
        ({"fun": lambda x: x}, "the result of fun: expected one number, but found the shape (2,)"),
        ({"fun": lambda x: None, "on_error": "fail"}, "the result of fun: expected real numbers, but found None"),
        ({"fun": lambda x: 1j}, "the result of fun: expected real numbers"),
        ({"fun": lambda x: np.ones((len(x), 2)), "vectorized": True}, "with a row for each point"),
        ({"x0": [[1, 2], [3, 4]]}, "x0: expected a list"),
        ({"x0": "12"}, "x0: expected real numbers"),
        ({"x0": [1, np.nan]}, "x0: expected finite"),
        ({"bounds": [(0, 1)] * 3}, "bounds: expected a pair for each of the 2"),
        ({"bounds": (0, 1)}, "bounds: expected a pair"),
        ({"bounds": [(0, 1), (2, 1)]}, "bounds: expected lower <= upper"),
        ({"constraints": [bowl]}, "constraints[0]: expected a dict"),
        ({"constraints": {"type": "leq", "fun": bowl}}, "constraints['type']"),
        ({"constraints": optimize.LinearConstraint([[1, 2, 3]], 0, 1)}, "constraints.A"),
        ({"constraints": {"type": "ineq", "fun": lambda x: x[0] <= 1}}, "but found a truth value"),
        ({"method": "Nelder-Mead"}, "`algorithm` in place of `method`"),
        ({"budget": 0}, "budget: expected at least 1"),
        ({"budget": 2.5}, "budget: expected a whole number"),
        ({"algorithm": "mdas"}, "did you mean 'mads'"),
        ({"algorithm": {"mads": {"initial_frame": -1}}}, "initial_frame"),
        ({"algorithm": object()}, "algorithm: expected text"),
        ({"workers": 0}, "workers: expected at least 1"),
        ({"budgte": 5}, "unexpected argument 'budgte'"),
    ],
)
def test_a_wrong_argument_is_named(arguments, message):
    with pytest.raises((TypeError, ValueError), match=re.escape(message)) as caught:
        sonde.minimize(**{"fun": bowl, "x0": [0, 1], "budget": 5} | arguments)
    assert "<arguments>" not in str(caught.value)
