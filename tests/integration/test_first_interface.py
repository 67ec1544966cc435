"""Source that was written against the first release builds unchanged against the installed package, and works."""

import shutil

import pytest
from conftest import SOURCE


def test_a_plugin_and_a_client_of_the_first_release_build_and_give_true_values(installed):
    shutil.copytree(SOURCE / "tests/fixtures/first-interface", installed.directory, dirs_exist_ok=True)
    installed.call("cmake", "-B", "build")
    installed.call("cmake", "--build", "build", "--parallel", "2")

    minimum, indices, refusal = installed.call("build/client").stdout.splitlines()
    assert [float(word) for word in minimum.split()[:4]] == pytest.approx([2, 1, 0.4**2 + 2**2, 1], abs=1e-4)
    assert [float(word) for word in indices.split()] == pytest.approx([0.2, 0.8, 2048 * 4], abs=0.01)
    assert "no_such_step" in refusal

    installed("run", "study.yaml", "--out", "out")
    runs = [run for run in installed.table("runs") if run["algorithm"] != "slopes"]
    assert [float(run["best"]) for run in runs] == pytest.approx([2] * 4, abs=1e-6)
    slopes = [float(row["value"]) for row in installed.table("indices") if row["index"] == "slope"]
    assert slopes == pytest.approx([3, 1, 6, 2], abs=0.3)
