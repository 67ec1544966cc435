"""The Python package, as its wheel installs it. `make test-python` builds and installs that."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pytest

SOURCE = Path(__file__).resolve().parents[2]
BUILD = SOURCE / os.environ.get("SONDE_BUILD", "build")


def bowl(x):
    return float(np.sum((x - 1) ** 2))


def call(*command, status=0):
    ended = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert ended.returncode == status, ended.stdout + ended.stderr
    return ended


def write(name, text):
    Path(name).write_text(textwrap.dedent(text))
    return name


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}:{os.environ['PATH']}")
