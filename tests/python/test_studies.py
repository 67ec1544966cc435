import io
import shutil
from pathlib import Path

import cocoex
import nbclient
import nbformat
import numpy as np
import pandas as pd
import pytest
from conftest import BUILD, SOURCE, bowl, call, write

import sonde

PLUGIN = """
import sonde
from helper import STEP

@sonde.step
def creep(context, tries=2, sign=sonde.Parameter("up", "Which way.", choices=["down", "up"])):
    "Moves along each axis in turn."
    for _ in range(tries):
        context.state["axis"] = axis = (context.state.get("axis", -1) + 1) % context.dimension
        x = context.incumbent.x
        x[axis] += STEP * context.scale[axis] * (1 if sign == "up" else -1)
        context.evaluate(x)
"""
STUDY = "{plugins: [mine.py], problems: [bbob/f1/i1/n2], algorithms: {mine: {creep: {tries: n + 1}}}, budget: 20}"


def test_the_tables_are_those_of_the_command(capsys):
    study = {
        "problems": [{"suite": "bbob", "functions": "1-3", "dimensions": [2, 5]}],
        "budget": "20 * n",
        "record": "all",
    }
    results = sonde.run(study | {"algorithms": {"1": "mads: {initial_frame: 2}", "NA": {"cma_es": {}}}}, out="r")
    assert "12/12 runs" in capsys.readouterr().err
    for table in ("trace", "scores", "credit"):
        printed = io.StringIO(call(BUILD / "sonde", "export", "r", table).stdout)
        expected = pd.read_csv(printed, keep_default_na=False, na_values=[""], dtype={"algorithm": str})
        pd.testing.assert_frame_equal(getattr(sonde.load("r"), table), expected, check_dtype=False)
    assert set(results.runs.algorithm) == {"1", "NA"}
    assert results.history.x[0].tolist() == [0, 0]
    assert Path("r/report.html").read_text() == results.report().html
    assert "ortho_poll" in " ".join(results.explain("1", "bbob/f2/i1/n5").events.path)
    with pytest.raises(sonde.InputError, match="unknown key of a study 'budgte'"):
        sonde.run(study | {"budgte": 1})


def test_a_plugin_gets_help_checks_and_credit_and_an_edit_invalidates_its_runs():
    write("mine.py", PLUGIN)
    write("helper.py", "STEP = 0.1")
    write("study.yaml", STUDY)
    first = sonde.run("study.yaml")
    assert first.credit[["step", "evaluations"]].values.tolist() == [["creep", first.runs.evaluations[0] - 1]]
    assert "creep" in set(first.explain().events.path)
    assert "0 runs to do" in call("sonde", "run", "study.yaml").stderr
    best = first.runs.best[0]
    write("helper.py", "STEP = 0.07")
    assert sonde.run("study.yaml").runs.best[0] != best
    write("mine.py", PLUGIN + "# An edit.")
    assert "1 run to do" in call("sonde", "run", "study.yaml").stderr

    help_text = call("sonde", "describe", "creep", "--plugin", "mine.py").stdout
    assert all(
        part in help_text for part in ("Moves along each axis", "tries: a whole number", "up or down", "Which way.")
    )
    assert "FAILED" not in call("sonde", "check", "--step", "creep", "study.yaml").stdout
    write("study.yaml", STUDY.replace("tries", "trys"))
    assert "study.yaml:1" in call("sonde", "run", "study.yaml", status=2).stderr
    assert "Python package" in call(BUILD / "sonde", "run", "study.yaml", status=2).stderr
    write("mine.py", "import sonde\n\n1 / 0")
    assert 'mine.py", line 3' in call("sonde", "run", "study.yaml", status=2).stderr


def test_an_analyzer_drives_a_subspace_and_has_indices():
    @sonde.analyzer
    def slopes(context, power: float = 1):
        """Ranks by the coefficients of a plane."""
        sample = context.sample()
        design = np.column_stack([sample.x / context.scale, np.ones(len(sample))])
        return abs(np.linalg.lstsq(design, sample.values)[0][:-1]) ** power

    assert sonde.check(slopes) == []
    analysis = sonde.analyze(lambda x: 2 * x[0] - 3 * x[1], slopes, bounds=[(0, 10)] * 2, power=2)
    assert analysis["slopes"] == pytest.approx([4, 9])
    pipeline = [
        {
            "once": [
                {"latin_hypercube": {"points": 30}},
                slopes,
                {"subspace": {"dimension": 1, "budget": 20, "steps": "trust_region"}},
            ]
        }
    ]
    assert sonde.minimize(lambda x: (x[7] - 4) ** 2, [0] * 9, bounds=[(-5, 5)], algorithm=pipeline).fun < 1e-12


def test_the_checks_find_a_step_that_does_not_repeat_itself():
    @sonde.step
    def sloppy(context):
        """Draws from a stream that the run does not own."""
        context.evaluate(context.incumbent.x + np.random.default_rng().normal(size=context.dimension))

    assert any("same run for the same seed: FAILED" in objection for objection in sonde.check(sloppy))


@pytest.mark.parametrize("slots", [1, 4])
def test_no_step_gets_past_the_budget_or_keeps_its_context(slots):
    kept = []

    @sonde.step
    def stubborn(context):
        kept.append(context)
        for _ in range(100):
            try:  # noqa: SIM105
                context.evaluate_batch(context.random.normal(size=(2, context.dimension)))
            except BaseException:
                pass

    result = sonde.minimize(bowl, [3, 3], algorithm={"portfolio": [stubborn, "mads", stubborn]}, budget=25, slots=slots)
    assert (result.nfev, result.stop) == (25, "budget")
    with pytest.raises(RuntimeError, match="only during its step's call"):
        kept[0].evaluate([0, 0])


def test_python_steps_and_suites_on_several_threads_give_the_results_of_one():
    @sonde.suite(functions=["near", "far"], dimensions=[2, 3])
    def bowls(function, instance, dimension):
        """Bowls, cut by a plane."""
        centre = instance * (1 if function == "near" else 2)
        return sonde.Problem(
            lambda x: np.sum((x - centre) ** 2),
            np.zeros(dimension),
            -9,
            9,
            constraints=lambda x: [x[0]],
            optimum=centre**2,
        )

    @sonde.step
    def jiggle(context):
        context.evaluate(context.incumbent.x + context.random.normal(size=context.dimension))

    study = {
        "problems": [{"suite": "bowls", "instances": "1-3", "parallel": 3}],
        "algorithms": {"mixed": {"portfolio": [jiggle, "sqp", jiggle]}},
        "budget": 150,
        "seeds": "1-2",
    }
    alone, together = (sonde.run(study, jobs=jobs, progress=False) for jobs in (1, 6))
    pd.testing.assert_frame_equal(alone.trace, together.trace)
    assert alone.runs.best.tolist() == pytest.approx(alone.runs.optimum.tolist(), abs=1e-2)


def test_an_exception_of_a_step_reaches_the_caller_or_fails_its_run():
    @sonde.analyzer
    def broken(context):
        return [1.0] * (context.dimension + 1)

    study = {"problems": ["bbob/f1/i1/n2"], "algorithms": {"a": ["broken", "mads"], "b": "mads"}, "budget": 9}
    with pytest.raises(sonde.InputError, match="broken: expected a score for each of the 2 variables"):
        sonde.run(study)
    with pytest.raises(sonde.InputError, match="broken: expected a score"):
        sonde.minimize(bowl, [0, 0], algorithm=[broken, "mads"])
    with pytest.warns(sonde.SondeWarning, match="1 of the runs failed"):
        assert list(sonde.run(study, on_error="fail").runs.status) == ["failed", "done"]


def test_the_example_suites_give_their_libraries_values():
    for name in ("coco_suite.py", "cutest_suite.py"):
        shutil.copy(SOURCE / "python/examples" / name, name)
    problems = ["coco/f8/i2/n5", "bbob/f8/i2/n5", "cutest/ROSENBR", "cutest/HS21", "cutest/HS28"]
    study = {
        "plugins": ["coco_suite.py", "cutest_suite.py"],
        "problems": problems,
        "algorithms": ["auto"],
        "budget": 300,
    }
    runs = sonde.run(study).runs.set_index("problem")
    assert runs.start_value.iloc[0] == pytest.approx(runs.start_value.iloc[1])
    assert runs.best.iloc[0] == cocoex.BareProblem("bbob", 8, 5, 2)(runs.x.iloc[0])
    assert runs.best.iloc[2:].tolist() == pytest.approx([0, -99.96, 0], abs=1e-5)  # These are the published minima.


def test_the_notebook_runs_from_an_analyzer_to_its_explanation():
    notebook = nbformat.read(SOURCE / "python/examples/analyzer.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300).execute()
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert len(next(cell for cell in cells if "@sonde.analyzer" in cell.source).source.splitlines()) <= 10
    shown = [output["data"] for cell in cells for output in cell.outputs if "data" in output]
    ranking = next(
        data["text/plain"] for data in shown if "score" in data["text/plain"] and "control" in data["text/plain"]
    )
    scores = {words[1]: float(words[2]) for words in map(str.split, ranking.splitlines()[1:])}
    assert scores["mine"] > scores["control"] + 0.1
    assert all(part in shown[-1]["text/html"] for part in ("<iframe", "spread", "&lt;svg"))
