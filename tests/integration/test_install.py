import json

import jsonschema
import pytest
import yaml
from conftest import BUILD, SOURCE, Sonde

STUDIES = sorted(file for file in (SOURCE / "studies").rglob("*.yaml") if file.name != "problem.yaml")


def run_quickstart(sonde, prefix):
    sonde("run", prefix / "share/sonde/studies/quickstart.yaml", "--out", "out")
    assert [run["status"] for run in sonde.table("runs")] == ["done"] * 576
    assert str(prefix) in sonde.call("ldd", sonde.program).stdout


def test_the_installed_tree_runs_the_quickstart_study(installed, prefix):
    run_quickstart(installed, prefix)


def test_the_debian_package_runs_the_quickstart_study(sonde, tmp_path):
    sonde.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    [package] = tmp_path.glob("sonde_*.deb")
    assert "libtbb" in sonde.call("dpkg-deb", "--field", package, "Depends").stdout
    sonde.call("dpkg-deb", "--extract", package, "root")
    run_quickstart(Sonde(tmp_path, tmp_path / "root/usr/bin/sonde"), tmp_path / "root/usr")


@pytest.mark.parametrize("kind", ["step", "analyzer", "problem", "study"])
def test_a_new_project_builds_runs_and_suits_its_schema(installed, tmp_path, kind):
    installed("new", kind, "mine")
    installed.directory = tmp_path / "mine"
    if kind != "study":
        installed.call("cmake", "-B", "build")
        installed.call("cmake", "--build", "build")
    installed("run", "study.yaml", "--out", "out")
    assert {run["status"] for run in installed.table("runs")} == {"done"}
    study = (installed.directory / "study.yaml").read_text()
    schema = installed.directory / study.splitlines()[0].split("$schema=")[1]
    jsonschema.validate(yaml.safe_load(study), json.loads(schema.read_text()))


@pytest.fixture(scope="module")
def validator(prefix):
    schema = json.loads((prefix / "share/sonde/study.schema.json").read_text())
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)


@pytest.mark.parametrize("study", STUDIES, ids=lambda study: study.stem)
def test_the_schema_accepts_our_studies(validator, study):
    validator.validate(yaml.safe_load(study.read_text()))


@pytest.mark.parametrize(
    "mistake",
    [
        {"budjet": 10},
        {"algorithms": {"a": "madz"}},
        {"algorithms": {"a": {"mads": {"serch": []}}}},
        {"algorithms": {"a": {"mads": {"mesh": "square"}}}},
        {"algorithms": {"a": {"mads": {"search": [{"pca": {"colour": 1}}]}}}},
        {"problems": [{"suite": "bob"}]},
    ],
)
def test_the_schema_refuses_what_sonde_refuses(validator, sonde, mistake):
    study = {"problems": [{"suite": "bbob"}], "algorithms": {"a": "mads"}, "budget": 10}
    assert validator.is_valid(study)
    assert not validator.is_valid(study | mistake)
    sonde.run(study | mistake, status=2)
