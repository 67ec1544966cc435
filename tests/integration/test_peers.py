import math
import shlex
import statistics

import pytest
from conftest import SOURCE
from scipy import optimize

PEERS = ["run_pycma.py", "run_scipy.py L-BFGS-B", "run_scipy.py Nelder-Mead", "run_nlopt.py LN_BOBYQA", "run_nomad.py"]
CONSTRAINED_PEERS = ["run_pycma.py", "run_scipy.py COBYQA", "run_nlopt.py LN_COBYLA", "run_nomad.py"]
BOWL = {"name": "bowl", "dimension": 3, "start": 4, "objective": "(x1 - 1)^2 + 2 * (x2 + 2)^2 + x3^2"}


def external(peer):
    return {"external": {"command": f"python3 {shlex.quote(str(SOURCE / 'studies/peers'))}/{peer}"}}


@pytest.mark.parametrize("peer", PEERS)
def test_a_peer_finds_the_minimum_with_and_without_bounds(sonde, peer):
    bounded = BOWL | {"name": "bounded", "lower": -1, "upper": 5}
    sonde.run({"problems": [BOWL, bounded], "algorithms": {"peer": external(peer)}, "budget": 900})
    assert [float(run["best"]) for run in sonde.table("runs")] == pytest.approx([0, 2], abs=1e-4)


@pytest.mark.parametrize("peer", CONSTRAINED_PEERS)
def test_a_peer_respects_constraints(sonde, peer):
    problem = BOWL | {"lower": -5, "upper": 5, "constraints": ["1 - x3"]}
    sonde.run({"problems": [problem], "algorithms": {"peer": external(peer)}, "budget": 900})
    [run] = sonde.table("runs")
    assert (run["feasible"], float(run["best"])) == ("true", pytest.approx(1, abs=0.02))


@pytest.mark.parametrize("method", ["SLSQP", "COBYLA", "COBYQA"])
def test_a_peer_gets_equalities_beside_inequalities(sonde, method):
    problem = BOWL | {"constraints": ["1 - x3"], "equalities": ["x1^2 == 9"]}
    sonde.run({"problems": [problem], "algorithms": {"peer": external(f"run_scipy.py {method}")}, "budget": 300})
    [run] = sonde.table("runs")
    assert [float(word) for word in run["x"].split()] == pytest.approx([3, -2, 1], abs=0.01)
    assert float(run["best"]) == pytest.approx(5, abs=1e-3)


@pytest.mark.parametrize("peer", PEERS)
@pytest.mark.parametrize("dimension", [1, 2])
def test_a_peer_works_in_subspaces_and_repeats_itself(sonde, peer, dimension):
    pipeline = ["random_directions", {"subspace": {"dimension": dimension, "budget": 25, "steps": [external(peer)]}}]
    sonde.run({"problems": ["bbob/f1/i1/n5"], "algorithms": {"peer": pipeline}, "budget": 200})
    trace = sonde.table("trace")
    [run] = sonde.table("runs")
    assert run["evaluations"] == "200"
    assert float(run["best"]) - 79.48 < 0.5 * (float(run["start_value"]) - 79.48)
    sonde("run", "study.yaml", "--out", "again")
    assert sonde.table("trace", "again") == trace


@pytest.mark.parametrize(
    "peer",
    [
        "run_nomad.py 'SPEELING no'",
        "run_pycma.py SPEELING=1",
        "run_nlopt.py SPEELING",
        "run_scipy.py SPEELING",
        "run_pagmo.py SPEELING",
    ],
)
def test_a_misspelt_setting_fails_the_run(sonde, peer):
    sonde.run({"problems": [BOWL], "algorithms": {"peer": external(peer)}, "budget": 20}, status=1)
    [run] = sonde.table("runs")
    assert "SPEELING" in run["error"].upper()


@pytest.mark.parametrize(
    ("step", "peer"),
    [("differential_evolution", "run_scipy.py differential_evolution"), ("particle_swarm", "run_pagmo.py pso")],
)
def test_a_population_converges_at_the_rate_of_its_peer(sonde, step, peer):
    problem = BOWL | {"lower": -5, "upper": 5}
    algorithms = {"own": step, "peer": external(peer)}
    sonde.run({"problems": [problem], "algorithms": algorithms, "budget": 1200, "seeds": "1-9"})
    own, theirs = (
        statistics.mean(math.log10(float(run["best"])) for run in sonde.table("runs") if run["algorithm"] == label)
        for label in algorithms
    )
    assert theirs < -3
    assert own == pytest.approx(theirs, abs=1)


def test_a_peer_asks_for_the_same_points_as_without_sonde(sonde):
    problem = {"name": "p", "dimension": 2, "start": [-1.2, 1], "objective": "abs(x1 - 1) + 3 * abs(x2 - x1)"}
    algorithms = {"peer": external("run_scipy.py Powell")}
    sonde.run({"problems": [problem], "algorithms": algorithms, "budget": 60, "record": "all"})
    asked = []

    def objective(x):
        asked.append(tuple(x))
        return abs(x[0] - 1) + 3 * abs(x[1] - x[0])

    optimize.minimize(objective, [-1.2, 1], method="Powell")
    through_sonde = [tuple(map(float, row["x"].split())) for row in sonde.table("history")]
    assert len(through_sonde) == 60
    assert through_sonde == list(dict.fromkeys(asked))[:60]


def test_a_cache_that_nomad_wrote_gives_the_start(sonde, tmp_path):
    script = """
import PyNomad
def blackbox(point):
    x, y = point.get_coord(0), point.get_coord(1)
    point.setBBO(f"{(x - 1) ** 2 + y * y} {x - 0.7}".encode())
    return x <= 1.5
settings = ["BB_OUTPUT_TYPE OBJ PB", "MAX_BB_EVAL 30", "CACHE_FILE cache.txt", "DISPLAY_DEGREE 0"]
print(PyNomad.optimize(blackbox, [0.5, 2.0], [-5, -5], [5, 5], settings)["f_single_best"])
"""
    best = float(sonde.call("python3", "-c", script).stdout.split()[-1])
    lines = ["DIMENSION 2", "BB_EXE '$false'", "BB_OUTPUT_TYPE OBJ PB", "CACHE_FILE cache.txt", "MAX_BB_EVAL 1"]
    (tmp_path / "param.txt").write_text("\n".join(lines))
    assert "left out" not in sonde("solve", "param.txt", "--out", "out").stderr
    assert float(sonde.table("runs")[0]["best"]) == pytest.approx(best)
