import math

import numpy as np
import pandas as pd
import pytest

import sonde

# These are the analytic indices of Ishigami's function with a = 7 and b = 0.1.
FIRST, TOTAL = [0.3139, 0.4424, 0], [0.5576, 0.4424, 0.2437]
BOX = [(-math.pi, math.pi)] * 3

pytestmark = pytest.mark.filterwarnings("ignore::sonde.SondeWarning")


def ishigami(x):
    x = x.T
    return np.sin(x[0]) * (1 + 0.1 * x[2] ** 4) + 7 * np.sin(x[1]) ** 2


def test_sobol_indices_of_a_function():
    analysis = sonde.analyze(ishigami, bounds=BOX, samples=4096)
    assert analysis["first"] == pytest.approx(FIRST, abs=0.01)
    assert analysis["total"] == pytest.approx(TOTAL, abs=0.01)
    assert analysis.evaluations == 5 * 4096
    assert sonde.analyze(ishigami, "sobol: {samples: 4096}", bounds=BOX, vectorized=True)["total"] == pytest.approx(
        analysis["total"]
    )
    total = analysis.indices.query("index == 'total'")
    assert list(total.variable) == ["x1", "x2", "x3"]
    assert (total.low < total.value).all()


@pytest.mark.parametrize(
    "method",
    [
        "morris",
        "fast",
        "efast",
        "rbd_fast",
        "src",
        "prcc",
        "spearman",
        "correlation_ratio",
        "metamodel",
        "delta",
        "pawn",
        "hsic",
        "shapley",
    ],
)
def test_each_method_finds_the_leading_variable(method):
    analysis = sonde.analyze(lambda x: 0.3 * x[0] + 5 * x[1] + x[2], method, bounds=[(0, 1)] * 3)
    assert np.argmax(analysis[analysis.rows[0].name]) == 1


def test_distributions_correlations_and_several_outputs():
    variables = [
        {"name": name, "distribution": {"normal": {"mean": 1, "deviation": s}}} for name, s in (("a", 1), ("b", 2))
    ]
    both = sonde.analyze(lambda x: [x["a"] + x["b"], x["a"]], variables=variables, outputs=["sum", "alone"])
    assert both["total", "sum"] == pytest.approx([0.2, 0.8], abs=0.02)
    assert both["total", "alone"] == pytest.approx([1, 0], abs=0.02)
    with pytest.raises(KeyError, match="several outputs"):
        both["total"]
    # For y = a, a correlation r gives b the Shapley effect r² / 2.
    tied = sonde.analyze(lambda x: x["a"], "shapley", variables=variables, correlations=[["a", "b", 0.8]], samples=4096)
    assert tied["shapley"] == pytest.approx([0.68, 0.32], abs=0.03)


def test_a_table_with_gaps_and_words():
    random = np.random.default_rng(1)
    table = pd.DataFrame(
        {"a": random.normal(size=4000), "b": random.normal(size=4000), "wood": random.choice(["oak", "elm"], 4000)}
    )
    table["y"] = 3 * table.a + 4 * table.b
    table["z"] = table.a + 2 * (table.wood == "oak")
    table.loc[0, "a"] = table.loc[1, "y"] = np.nan
    with pytest.warns(sonde.SondeWarning, match="dropped 1 of 4000"):
        assert sonde.analyze(table, "src", output="y", inputs=["a", "b"])["src"] == pytest.approx([0.6, 0.8], abs=0.02)
    shares = sonde.analyze(table, "correlation_ratio", output=["y", "z"], inputs=["a", "b", "wood"])
    assert shares["first", "z"] == pytest.approx([0.5, 0, 0.5], abs=0.04)
    with pytest.raises(sonde.InputError, match="output: expected one column named 'Y'"):
        sonde.analyze(table, output="Y")
    with pytest.raises(sonde.InputError, match="sobol does not work on data"):
        sonde.analyze(table, "sobol", output="y")


def test_an_analysis_that_cannot_be_made_says_why():
    with pytest.raises(sonde.RunError, match="unbounded"):
        sonde.analyze(ishigami, x0=[0, 0, 0])
    with pytest.raises(sonde.InputError, match="smaples"):
        sonde.analyze(ishigami, bounds=BOX, smaples=8)


def test_a_regression_that_explains_little_says_so():
    table = pd.DataFrame(np.random.default_rng(1).normal(size=(1000, 2)), columns=["a", "b"])
    with pytest.warns(sonde.SondeWarning, match="R2 is only 0.0"):
        sonde.analyze(table.assign(y=table.a**2 + 0.1 * table.b), output="y")
