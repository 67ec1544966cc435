import json
import sys
from collections import defaultdict

import pytest

# On import, cocopp would fetch the list of COCO's public archive.
OFFLINE_COCOPP = """
import json, sys, urllib.request
def refuse(*arguments): raise OSError("this test is offline")
urllib.request.urlretrieve = refuse
import cocopp
"""
RUNTIMES = """
found = {}
for data in cocopp.load(sys.argv[1]):
    assert data.suite_name == sys.argv[2], data.suite_name
    for target in (10, 0.1, 0.001):
        for instance, evaluations in zip(data.instancenumbers, data.detEvals([target])[0]):
            found[f"f{data.funcId}/i{instance}/n{data.dim} {target}"] = evaluations
print(json.dumps(found))
"""


def cocopp(sonde, code, *arguments):
    sonde.environment |= {"HOME": str(sonde.directory), "XDG_CACHE_HOME": str(sonde.directory), "MPLBACKEND": "agg"}
    return sonde.call(sys.executable, "-c", OFFLINE_COCOPP + code, *arguments).stdout


@pytest.mark.parametrize(("suite", "dimensions"), [("bbob", [2, 10]), ("bbob-largescale", [20, 40])])
def test_cocopp_reads_the_runtimes_of_the_trace(sonde, suite, dimensions):
    problems = {"suite": suite, "functions": [1, 8, 15], "instances": "1-5", "dimensions": dimensions}
    sonde.run({"problems": [problems], "algorithms": ["auto"], "budget": "100 * n"})
    [folder] = sonde("export", "out", "coco").stdout.split()
    found = json.loads(cocopp(sonde, RUNTIMES, folder, suite).splitlines()[-1])

    optima = {run["problem"]: float(run["optimum"]) for run in sonde.table("runs")}
    expected = defaultdict(lambda: float("nan"))
    for row in reversed(sonde.table("trace")):
        for target in (10, 0.1, 0.001):
            if float(row["best"]) - optima[row["problem"]] <= target:
                expected[f"{row['problem'].split('/', 1)[1]} {target}"] = int(row["evaluation"])
    assert len(found) == 90
    assert 30 < len(expected) < 90
    assert found == pytest.approx({key: expected[key] for key in found}, nan_ok=True)


def test_cocopp_compares_two_algorithms(sonde):
    problems = {"suite": "bbob", "functions": [1, 8], "instances": ["1-5", "71-80"], "dimensions": 2}
    sonde.run({"problems": [problems], "algorithms": {"it's [one]": "mads", "two": "cma_es"}, "budget": "100 * n"})
    folders = sonde("export", "out", "coco", "--out", "folders").stdout.split()
    cocopp(sonde, "cocopp.main(['--no-interactive', '--in-a-hurry', '1000', *sys.argv[1:]])", *folders)
    assert (sonde.directory / "ppdata/index.html").exists()
    assert list((sonde.directory / "ppdata").glob("*/pprldmany_02D_noiselessall.svg"))
