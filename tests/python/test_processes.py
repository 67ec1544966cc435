"""What only a whole interpreter shows: Ctrl-C, its exit, and the wheel in a new environment."""

import ast
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from conftest import BUILD, SOURCE, call, write

import sonde


def interrupt_once_ready(script):
    with subprocess.Popen([sys.executable, write("script.py", script)], stderr=subprocess.PIPE, text=True) as child:
        try:
            deadline = time.monotonic() + 60
            while not Path("ready").exists():
                assert child.poll() is None and time.monotonic() < deadline
                time.sleep(0.01)
            child.send_signal(signal.SIGINT)
            assert "KeyboardInterrupt" in child.communicate(timeout=60)[1]
        finally:
            child.kill()
    assert child.returncode == -signal.SIGINT


@pytest.mark.parametrize("workers", [1, 2])
def test_ctrl_c_keeps_what_was_paid_for(workers):
    script = f"""
        import os, pathlib, time, sonde
        def costly(x):
            with open("calls", "a+") as log:
                if log.tell() >= 10 and not os.path.exists("go on"):
                    time.sleep(0.5)
                    pathlib.Path("ready").touch()
                    time.sleep(600)
                log.write("x")
            return float(x @ x)
        sonde.minimize(costly, [3, 4], algorithm="cma_es", budget=30, out="r", workers={workers})
        """
    interrupt_once_ready(script)
    Path("go on").touch()
    call(sys.executable, "script.py")
    assert len(Path("calls").read_text()) == 30


def test_ctrl_c_ends_a_study_even_inside_a_step_that_never_returns():
    interrupt_once_ready("""
        import pathlib, sonde
        @sonde.step
        def endless(context):
            while context.dimension == 2:
                pathlib.Path("ready").touch()
            return "done"
        problems = ["bbob/f1/i1/n2", "bbob/f1/i1/n3"]
        sonde.run({"problems": problems, "algorithms": [endless], "budget": 9}, out="r", jobs=1)
        """)
    assert sonde.load("r").runs.problem.tolist() == ["bbob/f1/i1/n3"]


def test_an_interpreter_may_exit_in_the_middle_of_runs():
    script = """
        import threading, time, sonde
        @sonde.step
        def walk(context):
            context.evaluate(context.random.normal(size=2))
        def endless(**options):
            sonde.minimize(lambda x: x @ x, [3, 4], algorithm={"portfolio": [walk, walk]}, budget=10**9, **options)
        for options in ({}, {"slots": 4}, {"out": "r"}):
            threading.Thread(target=endless, kwargs=options, daemon=True).start()
        waiting = sonde.Optimizer([1, 2], slots=4)
        waiting.tell([1] * len(waiting.ask()))
        time.sleep(0.3)
        """
    for _ in range(5):
        assert call(sys.executable, write("script.py", script)).stderr == ""


def test_the_wheel_alone_runs_the_readme_and_a_study():
    call(sys.executable, "-m", "venv", "new")
    call("new/bin/pip", "install", "--quiet", *(BUILD / "wheel").glob("*.whl"))
    [example] = re.findall(r"```python\n(.*?)```", (SOURCE / "README.md").read_text(), flags=re.DOTALL)
    check = "\nassert abs(result.x - 1).max() < 1e-3\nprint(open('/proc/self/maps').read())"
    maps = call("new/bin/python", write("example.py", example + check)).stdout
    libraries = re.findall(r"(/\S*/lib(sonde|openblas|gfortran|tbb|sqlite3|yaml-cpp|fmt|muparser|xxhash)\S*)", maps)
    assert len({name for _, name in libraries}) == 9
    assert all("/new/" in file for file, _ in libraries)
    write("study.yaml", "{problems: [{suite: bbob, dimensions: 2}], algorithms: [auto, mads], budget: 40}")
    assert "auto" in call("new/bin/sonde", "run", "study.yaml").stdout
    assert (
        "sonde-dfo[tables]"
        in call("new/bin/python", "-c", "import sonde; sonde.load('results/study').runs", status=1).stderr
    )


def test_a_plugin_in_cpp_builds_against_the_wheel():
    call("bash", "-ec", call("sonde", "new", "analyzer", "drift").stdout.replace(" && ", "\n"))
    assert set(sonde.run("drift/study.yaml").runs.status) == {"done"}


def test_the_examples_of_the_manual_run():
    for page in ("python.md", "python-steps.md"):
        blocks = re.findall(r"```python\n(.*?)```", (SOURCE / "docs" / page).read_text(), flags=re.DOTALL)
        assert len(blocks) >= 3
        call(sys.executable, write("page.py", "\n".join(blocks)))


def test_the_stubs_are_those_of_the_extension_and_a_user_gets_types():
    def declared(body, owner):
        for node in (node for node in body if isinstance(node, ast.FunctionDef | ast.ClassDef)):
            made = getattr(owner, node.name)
            if isinstance(node, ast.ClassDef):
                declared(node.body, made)
            else:
                signature = ast.parse(made.__nb_signature__[0][0].replace("\\", "default") + ": ...").body[0].args
                assert len(signature.posonlyargs + signature.args) == len(node.args.posonlyargs), node.name
        named = {node.name for node in body if hasattr(node, "name")}
        assert {name for name in vars(owner) if not name.startswith("_")} - named <= {"version"}

    declared(ast.parse(Path(sonde.__file__).with_name("_core.pyi").read_text()).body, sonde._core)
    write("user.py", "import sonde\nresult = sonde.minimize(sum, [0.0], budget=[])\ncount: str = result.nfev\n")
    assert "Found 2 errors" in call(sys.executable, "-m", "mypy", "--strict", "user.py", status=1).stdout
