"""sonde against real outside programs. `make integration` installs them."""

import csv
import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
BUILD = SOURCE / os.environ.get("SONDE_BUILD", "build")


class Sonde:
    """The program, called in a directory of its own. Its `python3` is the one that has the peers."""

    def __init__(self, directory, program=BUILD / "sonde"):
        self.directory = directory
        self.program = program
        self.environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}

    def call(self, *command, status=0):
        ended = subprocess.run(command, cwd=self.directory, env=self.environment, capture_output=True, text=True)
        assert ended.returncode == status, ended.stdout + ended.stderr
        return ended

    def __call__(self, *arguments, status=0):
        return self.call(self.program, *arguments, status=status)

    def write(self, study):
        (self.directory / "study.yaml").write_text(json.dumps(study))

    def run(self, study, status=0):
        self.write(study)
        return self("run", "study.yaml", "--out", "out", status=status)

    def table(self, name, directory="out"):
        return list(csv.DictReader(io.StringIO(self("export", directory, name).stdout)))


@pytest.fixture
def sonde(tmp_path):
    return Sonde(tmp_path)


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """An installed tree, moved after its installation."""
    root = tmp_path_factory.mktemp("installed")
    subprocess.run(["cmake", "--install", BUILD, "--prefix", root / "first"], check=True, capture_output=True)
    return (root / "first").rename(root / "sonde's home")


@pytest.fixture
def installed(tmp_path, prefix):
    """A user with that tree on the PATH."""
    sonde = Sonde(tmp_path, prefix / "bin/sonde")
    sonde.environment["PATH"] = f"{prefix / 'bin'}:{sonde.environment['PATH']}"
    return sonde
