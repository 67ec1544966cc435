"""What sonde writes, with awkward names in it, as PyYAML, LibreOffice, an XML parser and pdfLaTeX read it."""

import csv
import json
from xml.etree import ElementTree

import yaml

NAMES = [
    *["#fins", "a: b", "no", "on", "1e3", "010", "12:30", "2026-01-02", "? k", "- x", "*a", "&b", "=1+1", "@c", "{d}"],
    *["it's", 'say "x"', "a,b;c", "back\\slash", "50% & $_^", "[e]", "two\nlines", "tab\there", "bell\a", "a\u00a0b"],
    *["é ß ł ð", "μ/λ ≤ σ²", "中文", "🙂", "\u0085\u2028\ufffe"],
]


def as_shown(name):
    return "".join(" " if character in "\a\u0085\ufffe" else character for character in name)


def test_pyyaml_loads_what_solve_prints(sonde):
    values = [1e-7, 1e22, -2.5e-9, 3, 0.1] * (len(NAMES) // 5)
    variables = [{"name": name, "start": value} for name, value in zip(NAMES, values, strict=True)]
    problem = {"variables": variables, "command": "echo 1e-7 #", "algorithm": {"mads": {"tau": 3}}, "budget": 1}
    (sonde.directory / "p.yaml").write_text(yaml.safe_dump(problem))
    answer = yaml.safe_load(sonde("solve", "p.yaml").stdout)
    assert answer["x"] == dict(zip(NAMES, values, strict=True))
    assert answer["objective"] == 1e-7
    assert answer["algorithm"] == "{mads: {tau: 3}}"


def test_pyyaml_loads_a_tuned_recipe(sonde):
    pipeline = [{"uniform": {"as": "no"}}, {"mads": {"min_frame": 1e-7, "tau": {"tune": [2, 4]}}}]
    study = {
        "problems": [{"suite": "bbob", "functions": "1-4", "dimensions": 2}],
        "algorithms": {"mine": pipeline},
        "budget": 20,
        "tuning": {"trials": 2},
    }
    (sonde.directory / "tune.yaml").write_text(json.dumps(study))
    sonde("tune", "tune.yaml", "--out", "out")
    steps = yaml.safe_load((sonde.directory / "out/mine_tuned.yaml").read_text())["pipeline"]
    assert steps[0]["uniform"]["as"] == "no"
    assert steps[1]["mads"]["min_frame"] == 1e-7


def run_with_awkward_labels(sonde):
    study = {"problems": ["bbob/f1/i1/n2"], "algorithms": dict.fromkeys(NAMES, "mads"), "budget": 5}
    (sonde.directory / "study.yaml").write_text(yaml.safe_dump(study, sort_keys=False))
    sonde("run", "study.yaml", "--out", "out")
    return list(study["algorithms"])


def test_libreoffice_opens_the_csv_with_each_label_in_its_cell_and_runs_no_formula(sonde):
    labels = run_with_awkward_labels(sonde)
    (sonde.directory / "runs.csv").write_text(sonde("export", "out", "runs").stdout)
    profile = f"-env:UserInstallation={(sonde.directory / 'profile').as_uri()}"
    utf8_with_commas = "44,34,76"
    sonde.call(
        *["soffice", profile, "--headless", f"--infilter=CSV:{utf8_with_commas}"],
        *["--convert-to", f"csv:Text - txt - csv (StarCalc):{utf8_with_commas}", "--outdir", "saved", "runs.csv"],
    )
    with (sonde.directory / "saved/runs.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["problem"] for row in rows] == ["bbob/f1/i1/n2"] * len(labels)
    for row, label in zip(rows, labels, strict=True):
        if not label[0].isdigit() or label.startswith("50%"):  # a spreadsheet shows numbers and dates in its own way
            assert row["algorithm"].removeprefix("'") == as_shown(label)


def test_the_figures_are_xml_and_the_table_compiles(sonde):
    run_with_awkward_labels(sonde)
    figures = [name for name in sonde("export", "out", "figures").stdout.splitlines() if name.endswith(".svg")]
    assert figures
    for name in figures:
        assert ElementTree.parse(sonde.directory / name).getroot().tag.endswith("svg")
    table = sonde("export", "out", "latex").stdout
    assert r"$\mu$/$\lambda$ $\le$ $\sigma$$^2$" in table
    paper = f"\\documentclass{{article}}\\begin{{document}}\n{table}\\end{{document}}\n"
    (sonde.directory / "paper.tex").write_text(paper)
    sonde.call("pdflatex", "-halt-on-error", "-interaction=batchmode", "paper.tex")
