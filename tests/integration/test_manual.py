"""The tutorials and the library's page, followed to the letter with an installed sonde."""

import csv
import math
import re

import pytest
import yaml
from conftest import SOURCE
from scipy import optimize

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").rglob("*.md"))]
BLOCK = re.compile(r"(?:Save this as `(?P<file>[^`]+)`:\n\n)?```(?P<language>\w+)\n(?P<text>.*?)```", re.DOTALL)


def follow(sonde, page):
    """Saves the page's files and runs its commands, in order and in one shell."""
    script = ""
    for block in BLOCK.finditer((SOURCE / "docs" / page).read_text()):
        if block["file"]:
            script += f"cat > {block['file']} <<'END_OF_FILE'\n{block['text']}END_OF_FILE\n"
        else:
            assert block["language"] == "sh", block["text"]
            script += block["text"].replace(" && ", "\n")  # or the shell would pass over a failure
    return sonde.call("bash", "-e", "-o", "pipefail", "-c", script)


def rows_of(file):
    return list(csv.DictReader(file.read_text().splitlines()))


def test_comparing_algorithms(installed, tmp_path):
    ended = follow(installed, "tutorials/compare.md")
    assert len(installed.table("runs", "results/search")) == 5 * 72
    assert "72 runs to do, 288 in the store" in ended.stderr
    assert len(rows_of(tmp_path / "tests.csv")) == math.comb(5, 2)
    assert "quadratic" in (tmp_path / "scores.tex").read_text()
    assert list(tmp_path.glob("results/search/figures/*.svg"))
    assert "Swept parameters" in (tmp_path / "results/search/report.html").read_text()


def test_optimizing_a_simulator(installed, tmp_path):
    ended = follow(installed, "tutorials/simulator.md")
    answer = yaml.safe_load((tmp_path / "answer.yaml").read_text())

    def lightest(density, modulus):
        least_inertia = 1000 * 2000**3 / (3 * modulus * 10)
        diameter = optimize.brentq(lambda d: math.pi / 64 * (d**4 - (d - 4) ** 4) - least_inertia, 20, 200)
        return density * 2000 * math.pi * 2 * (diameter - 2), diameter

    mass, diameter = lightest(2.7e-6, 70000)
    assert mass < min(lightest(7.85e-6, 210000)[0], lightest(4.5e-6, 110000)[0])
    assert (mass, diameter) == (pytest.approx(5.7, abs=0.05), pytest.approx(171, abs=0.5))
    assert answer["feasible"]
    assert answer["x"] == {"diameter": pytest.approx(diameter, abs=0.1), "wall": 2, "metal": "aluminium"}
    assert "march.csv:5: this earlier result is left out" in ended.stderr
    first = {
        row["variable"]: float(row["value"]) for row in rows_of(tmp_path / "indices.csv") if row["index"] == "first"
    }
    assert min(first["wall"], first["metal"]) > first["diameter"]


def test_answering_by_hand(installed, tmp_path):
    follow(installed, "ask-tell.md")
    monday, tuesday = ({row["id"] for row in rows_of(tmp_path / name)} for name in ("monday.csv", "tuesday.csv"))
    assert (len(monday), len(tuesday), monday & tuesday) == (3, 6, set())
    # The second round fills the slots, and has the sweep over the other catalysts, at the best temperature so far.
    swept = {(row["temperature"], row["catalyst"]) for row in rows_of(tmp_path / "tuesday.csv")}
    assert swept > {("50", "Pt"), ("50", "Ni")}
    assert list(rows_of(tmp_path / "monday.csv")[0]) == ["id", "temperature", "catalyst"]


def test_writing_an_analyzer(installed, tmp_path):
    follow(installed, "tutorials/analyzer.md")
    sweep = installed.table("sweeps", "drift/results/study")
    assert sorted(row["value"] for row in sweep) == ["drift", "pca", "random_directions"]
    assert len({row["score"] for row in sweep}) == 3
    report = (tmp_path / "drift/results/study/report.html").read_text()
    assert all(text in report for text in ("drift.so", "Swept parameters", "Credit"))

    source = tmp_path / "drift/drift.cpp"
    source.write_text(source.read_text().replace("best /= 2", "best /= 3"))
    installed.call("cmake", "--build", "drift/build")
    again = installed("run", "drift/study.yaml", "--out", "drift/results/study")
    assert "72 runs to do, 144 in the store" in again.stderr


def test_writing_a_recipe(installed):
    follow(installed, "tutorials/recipe.md")

    def scores(directory):
        return {row["algorithm"]: float(row["score"]) for row in installed.table("scores", directory)}

    lines = scores("results/dropout")
    assert min(lines["screened"], lines["accumulated"], lines["drawn"]) > lines["control"] + 0.3
    assert not any(run["notes"] for run in installed.table("runs", "results/dropout"))
    named = scores("results/study")
    assert named["mine[solver=mads]"] == lines["drawn"] == pytest.approx(named["built_in"], abs=0.05)


def test_explaining_a_run(installed, tmp_path):
    follow(installed, "tutorials/explain.md")
    before, after = (re.sub("</?code>", "`", (tmp_path / name).read_text()) for name in ("before.html", "after.html"))
    quoted = re.findall(r"^> (.+)", (SOURCE / "docs/tutorials/explain.md").read_text(), flags=re.MULTILINE)
    assert len(quoted) == 2
    assert all(finding in before for finding in quoted)
    assert "`subspace/trust_region` made the most progress" in after
    assert "class='warning'" not in after


def test_a_solver_on_the_toolkit(installed):
    follow(installed, "toolkit.md")
    (run,) = installed.table("runs", "steepest/results/bowl")
    assert float(run["best"]) == pytest.approx(0, abs=1e-8)
    assert run["stop"] == "min_step"
    installed("check", "--step", "steepest", "--plugin", "steepest/build/steepest.so")


def test_the_library_client(installed):
    printed = follow(installed, "library.md").stdout.split()[-4:]
    assert [float(word) for word in printed] == pytest.approx([1, 1, 0.2, 0.8], abs=0.01)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)
    for path, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", prose):
        target = page.parent / path if path else page
        headings = re.findall(r"^#+ (.*)", target.read_text(), flags=re.MULTILINE)
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings]


def test_the_flood_tutorial_quotes_the_indices_that_it_gets(installed, tmp_path):
    follow(installed, "tutorials/flood.md")
    rows = installed.table("indices", "results/flood")
    found = {(row["variable"], row["index"]): float(row["value"]) for row in rows if row["output"] == "cost"}
    page = (SOURCE / "docs/tutorials/flood.md").read_text()
    quoted = re.findall(r"^\| (\w+) \| (0\.\d+) \| 0\.\d+ \| (0\.\d+) ", page, flags=re.MULTILINE)
    assert len(quoted) == 5
    for name, first, total in quoted:
        assert [found[name, "first"], found[name, "total"]] == pytest.approx([float(first), float(total)], abs=1e-3)
    assert "as the sample grows" in (tmp_path / "results/flood/report.html").read_text()
