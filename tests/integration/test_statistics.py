from collections import defaultdict

import numpy as np
import pytest
from scipy import stats
from statsmodels.stats.multitest import multipletests

ALGORITHMS = ["mads", "gps", "cma_es", "nelder_mead", "random_walk"]


def scores_by_problem(sonde):
    scores = defaultdict(list)
    for row in sonde.table("problem_scores"):
        scores[row["algorithm"]].append(float(row["score"]))
    return {algorithm: np.array(values) for algorithm, values in scores.items()}


def assert_bootstrap_interval(row, sample):
    """Each end may differ by the sampling error of 2,000 resamples, and one step of the sample's grid."""
    expected = stats.bootstrap([sample], np.mean, method="percentile", n_resamples=20_000, rng=1).confidence_interval
    slack = 0.07 * (expected.high - expected.low) + 1e-12
    assert (float(row["low"]), float(row["high"])) == pytest.approx(tuple(expected), abs=slack)


# These reach the exact law with ties and without, the normal law, and the bootstrap's limit.
@pytest.mark.parametrize(("functions", "instances", "seeds"), [(8, 1, 1), (12, 1, 40), (24, 2, 3), (24, 10, 1)])
def test_tests_corrections_effects_and_intervals_agree_with_scipy(sonde, functions, instances, seeds):
    problems = {"suite": "bbob", "functions": f"1-{functions}", "instances": f"1-{instances}", "dimensions": 3}
    sonde.run({"problems": [problems], "algorithms": ALGORITHMS, "budget": 150, "seeds": f"1-{seeds}"})
    scores = scores_by_problem(sonde)
    rows = sonde.table("tests")
    assert len(rows) == 10
    for row in rows:
        differences = scores[row["algorithm"]] - scores[row["rival"]]
        nonzero = np.round(differences, 10)[np.round(differences, 10) != 0]
        expected = stats.wilcoxon(nonzero)
        ranks = stats.rankdata(abs(nonzero))
        assert float(row["statistic"]) == expected.statistic
        assert float(row["p"]) == pytest.approx(expected.pvalue, rel=1e-9)
        assert float(row["effect_size"]) == pytest.approx(ranks @ np.sign(nonzero) / ranks.sum())
        assert float(row["difference"]) == pytest.approx(differences.mean())
        assert (int(row["wins"]), int(row["losses"])) == (sum(nonzero > 0), sum(nonzero < 0))
        assert_bootstrap_interval(row, differences)
    holm = multipletests([float(row["p"]) for row in rows], method="holm")[1]
    assert [float(row["p_holm"]) for row in rows] == pytest.approx(holm, rel=1e-12)
    for row in sonde.table("scores"):
        assert_bootstrap_interval(row, scores[row["algorithm"]])


def test_the_convergence_chart_has_numpys_quartiles(sonde):
    sonde.run({"problems": [{"suite": "bbob", "dimensions": 4}], "algorithms": ["mads"], "budget": 50})
    sonde("export", "out", "figures")
    [chart] = (sonde.directory / "out/figures").glob("*-Convergence.csv")
    runs = [{key: float(run[key]) for key in ("best", "optimum", "start_value")} for run in sonde.table("runs")]
    gaps = [(run["best"] - run["optimum"]) / (run["start_value"] - run["optimum"]) for run in runs]
    drawn = [float(cell) for cell in chart.read_text().splitlines()[-1].split(",")[2:]]
    assert drawn == pytest.approx(np.quantile(gaps, [0.5, 0.25, 0.75]), rel=1e-4)
