"""The ways to get sonde that build it anew. `make packages` runs them."""

import os
import re
import subprocess
import sys
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]


def call(directory, *command):
    environment = os.environ | {"CONAN_HOME": str(directory / "conan-home")}
    ended = subprocess.run(command, cwd=directory, env=environment, capture_output=True, text=True)
    assert ended.returncode == 0, ended.stdout + ended.stderr
    return ended.stdout + ended.stderr


def test_conan_builds_the_package_and_its_test_package(tmp_path):
    conan = Path(sys.executable).parent / "conan"
    call(tmp_path, conan, "profile", "detect")
    settings = ["-s", "compiler.cppstd=20", "-o", "sonde/*:system_libraries=True", "--no-remote"]
    layout = ["-c", f"tools.cmake.cmake_layout:test_folder={tmp_path / 'client'}"]
    call(tmp_path, conan, "create", SOURCE / "conan", *settings, *layout)
    [report] = tmp_path.glob("client/**/results/quickstart/report.html")
    assert "pca_mads" in report.read_text()


def test_fetch_content_gives_the_library_the_program_and_plugins(tmp_path):
    [fetching] = re.findall(r"```cmake\n(.*?)```", (SOURCE / "docs/install.md").read_text(), flags=re.DOTALL)
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.22)
        project(client LANGUAGES CXX)
        {fetching}
        add_executable(client ${{sonde_SOURCE_DIR}}/conan/test_package/client.cpp)
        target_link_libraries(client PRIVATE sonde::sonde)
        sonde_add_plugin(mine ${{sonde_SOURCE_DIR}}/framework/authoring/starters/step/my_name.cpp)
    """)
    commit = call(SOURCE, "git", "rev-parse", "HEAD").strip()
    options = [f"-DSONDE_URL={SOURCE.as_uri()}", f"-DSONDE_COMMIT={commit}", "-DCMAKE_BUILD_TYPE=Release"]
    call(tmp_path, "cmake", "-B", "build", "-G", "Ninja", *options)
    call(tmp_path, "cmake", "--build", "build")
    call(tmp_path, "build/client")
    sonde = "build/_deps/sonde-build/sonde"
    assert "pca_mads" in call(tmp_path, sonde, "run", "build/_deps/sonde-src/studies/quickstart.yaml")
    assert "my_name" in call(tmp_path, sonde, "list", "steps", "--plugin", "build/mine.so")


def test_pip_builds_the_python_package_from_a_git_url(tmp_path):
    call(tmp_path, sys.executable, "-m", "venv", "new")
    call(tmp_path, "new/bin/pip", "install", f"git+{SOURCE.as_uri()}")
    [example] = re.findall(r"```python\n(.*?)```", (SOURCE / "README.md").read_text(), flags=re.DOTALL)
    call(tmp_path, "new/bin/python", "-c", example + "assert abs(result.x - 1).max() < 1e-3")
    assert "pca_mads" in call(tmp_path, "new/bin/sonde", "run", SOURCE / "studies/quickstart.yaml")


def test_pip_names_a_missing_library(tmp_path):
    hidden = "--config-settings=cmake.define.CMAKE_DISABLE_FIND_PACKAGE_muparser=ON"
    command = [sys.executable, "-m", "pip", "wheel", "--no-deps", hidden, f"git+{SOURCE.as_uri()}"]
    ended = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert ended.returncode != 0
    assert "libmuparser-dev" in ended.stdout + ended.stderr
