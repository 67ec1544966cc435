"""`sonde submit` against a real Slurm of one node, which the test starts on loopback."""

import getpass
import os
import socket
import subprocess
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import pytest

CONFIGURATION = """
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthInfo=socket={home}/munge.socket
StateSaveLocation={home}
SlurmdSpoolDir={home}
SlurmctldPidFile={home}/slurmctld.pid
SlurmdPidFile={home}/slurmd.pid
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=n1 NodeAddr=127.0.0.1 CPUs=4
PartitionName=all Nodes=n1 Default=YES State=UP
PartitionName=unseen Nodes=n1 Hidden=YES State=UP
"""
# A call waits while `hold` exists, once 40 have been answered.
SIMULATOR = """#!/bin/sh
while [ -e hold ] && [ "$(wc -l < calls)" -ge 40 ]; do touch "held-$SLURM_ARRAY_TASK_ID"; sleep 0.1; done
awk '{ print ($1 - 1)^2 + $2^2 }' "$1"
echo "$SLURM_ARRAY_TASK_ID $(cat "$1")" >> calls
"""
STUDY = {
    "problems": [
        {"suite": "bbob", "dimensions": [2, 5]},
        {"name": "sim", "dimension": 2, "lower": -5, "upper": 5, "command": "./simulate"},
    ],
    "algorithms": ["random_walk", "cma_es"],
    "budget": "6 * n",
    "seeds": "1-6",
}


def wait_until(holds, seconds=120):
    deadline = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def free_ports():
    with socket.create_server(("127.0.0.1", 0)) as one, socket.create_server(("127.0.0.1", 0)) as other:
        return one.getsockname()[1], other.getsockname()[1]


@pytest.fixture(scope="module")
def slurm():
    """The environment of its clients."""
    with ExitStack() as stack:
        home = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        host = socket.gethostname().split(".")[0]
        settings = CONFIGURATION.format(host=host, ports=free_ports(), user=getpass.getuser(), home=home)
        (home / "slurm.conf").write_text(settings)
        (home / "munge.key").write_bytes(os.urandom(128))
        environment = {"SLURM_CONF": str(home / "slurm.conf"), "PATH": os.environ["PATH"] + ":/usr/sbin"}

        def start(*command):
            stack.callback(stack.enter_context(subprocess.Popen(command, env=environment)).terminate)

        def output(*command):
            return subprocess.run(command, env=environment, capture_output=True, text=True).stdout

        files = [f"--{name}-file={home}/munge.{name}" for name in ("key", "pid", "seed")]
        start("munged", "--foreground", "--force", f"--socket={home}/munge.socket", *files)
        wait_until((home / "munge.socket").exists)
        start("slurmctld", "-D")
        start("slurmd", "-D", "-N", "n1")
        wait_until(lambda: output("sinfo", "--noheader", "--format=%t").strip() == "idle")
        stack.callback(wait_until, lambda: not output("squeue", "--noheader"))
        stack.callback(output, "scancel", "--me")
        yield environment


@pytest.fixture
def cluster(sonde, slurm):
    sonde.directory /= "it's 100% a folder"
    sonde.directory.mkdir()
    sonde.environment |= slurm
    sonde.write(STUDY)
    (sonde.directory / "simulate").write_text(SIMULATOR)
    (sonde.directory / "simulate").chmod(0o755)
    sonde("run", "study.yaml", "--out", "local")
    (sonde.directory / "calls").write_text("")
    return sonde


def wait_for_queue(cluster):
    wait_until(lambda: not cluster.call("squeue", "--noheader", "--all").stdout)


def submit(cluster, *options, status=0):
    return cluster("submit", "study.yaml", "--out", "out", "--shards", "3", *options, status=status)


def hold_halfway(cluster, *options, tasks=(1, 2, 3)):
    (cluster.directory / "hold").touch()
    jobs = submit(cluster, *options).stdout.split()
    wait_until(lambda: all((cluster.directory / f"held-{task}").exists() for task in tasks))
    return jobs


def test_a_cancelled_task_is_sent_again_and_the_trace_is_that_of_one_machine(cluster):
    array, _ = hold_halfway(cluster)
    assert f"scancel {array}" in submit(cluster, status=2).stderr
    cluster.call("scancel", f"{array}_2")
    wait_until(lambda: f"{array}_2" not in cluster.call("squeue", "--noheader").stdout)
    (cluster.directory / "hold").unlink()
    wait_for_queue(cluster)
    total = len(cluster.table("runs", "local"))
    missing = total - len(cluster.table("runs"))
    assert 0 < missing < total

    calls = (cluster.directory / "calls").read_text().splitlines()
    assert f"sent {missing} runs" in submit(cluster).stderr
    wait_for_queue(cluster)
    assert cluster("export", "out", "trace").stdout == cluster("export", "local", "trace").stdout
    assert "leads" in (cluster.directory / "out/report.html").read_text()
    later_calls = (cluster.directory / "calls").read_text().splitlines()[len(calls) :]
    assert later_calls
    assert not {call[2:] for call in calls} & {call[2:] for call in later_calls}
    assert "nothing was sent" in submit(cluster).stderr


def test_what_a_cancelled_merge_left_behind_is_kept(cluster):
    cluster.call("scancel", *reversed(hold_halfway(cluster)))
    wait_for_queue(cluster)
    (cluster.directory / "hold").unlink()
    assert "whose own merge did not finish" in submit(cluster, "--jobs", "2", "--sbatch=--time=5").stderr
    wait_for_queue(cluster)
    assert cluster("export", "out", "trace").stdout == cluster("export", "local", "trace").stdout


def test_slurms_refusal_is_passed_on(cluster):
    assert "invalid partition" in submit(cluster, "--sbatch=--partition=none", status=2).stderr
    assert not list((cluster.directory / "out/slurm").iterdir())


def test_a_live_job_is_seen_in_a_hidden_partition_and_through_the_users_variables(cluster):
    array, merge = hold_halfway(cluster, "--sbatch=--partition=unseen")
    plain = cluster.environment
    for setting in ({}, {"SQUEUE_PARTITION": "all"}, {"SQUEUE_STATES": "CD"}, {"SQUEUE_NAMES": "other"}):
        cluster.environment = plain | setting
        assert f"scancel {array} {merge}" in submit(cluster, status=2).stderr
    cluster.environment = plain
    (cluster.directory / "hold").unlink()
    wait_for_queue(cluster)
    assert "nothing was sent" in submit(cluster).stderr


@pytest.mark.parametrize("option", ["--max-running=1", "--sbatch=--array=1-9%1"])
def test_an_array_runs_no_more_tasks_at_once_than_it_may(cluster, option):
    (cluster.directory / "calls").write_text("earlier\n" * 40)
    array, merge = hold_halfway(cluster, option, tasks=(1,))
    assert "JobArrayTaskLimit" in cluster.call("squeue", "--noheader", f"--jobs={array}", "--format=%r").stdout
    assert cluster.call("squeue", "--noheader", "--states=R", "--format=%i").stdout.split() == [f"{array}_1"]
    assert cluster.call("squeue", "--noheader", f"--jobs={merge}", "--format=%K").stdout.split() == ["N/A"]
    cluster.call("scancel", merge, array)
    wait_for_queue(cluster)


# Without the call's tag, sonde can no more end this process than one on another node.
LAUNCHER = "srun --ntasks=1 --exact --export=ALL,SONDE_CALL=elsewhere"
STEP = """#!/bin/sh
echo "$SLURM_JOB_ID.$SLURM_STEP_ID" >> "$SONDE_DIRECTORY/steps"
while [ -e "$SONDE_DIRECTORY/hold" ]; do sleep 0.1; done
awk '{ print ($1 - 1)^2 + $2^2 }' deck
"""


def write_launched_problem(cluster, **keys):
    (cluster.directory / "step").write_text(STEP)
    (cluster.directory / "step").chmod(0o755)
    (cluster.directory / "template").write_text("{{x1}} {{x2}}\n")
    problem = {"dimension": 2, "lower": -5, "upper": 5, "command": "./step", "templates": {"deck": "template"}}
    cluster.write(problem | {"parallel": 4, "budget": 13} | keys)


def test_calls_go_out_as_steps_of_an_allocation(cluster):
    write_launched_problem(cluster)
    cluster("solve", "study.yaml", "--out", "here")
    (cluster.directory / "steps").unlink()
    write_launched_problem(cluster, launcher=LAUNCHER)
    cluster.call("salloc", "--ntasks=4", cluster.program, "solve", "study.yaml", "--out", "out")
    assert cluster.table("history") == cluster.table("history", "here")
    steps = [line.split(".") for line in (cluster.directory / "steps").read_text().split()]
    assert len({job for job, _ in steps}) == 1
    assert sorted(int(step) for _, step in steps) == list(range(13))
    assert not list(cluster.directory.glob("sonde-*"))


@pytest.mark.parametrize("end", ["timeout", "terminate", "kill"])
def test_no_remote_call_outlives_its_run(cluster, end):
    write_launched_problem(cluster, launcher=LAUNCHER, timeout=4 if end == "timeout" else 600)
    (cluster.directory / "hold").touch()
    command = [cluster.program, "solve", "study.yaml", "--out", "out"]
    with subprocess.Popen(command, cwd=cluster.directory, env=cluster.environment) as child:
        wait_until((cluster.directory / "steps").exists)
        if end != "timeout":
            getattr(child, end)()
    assert child.returncode != 0
    wait_until(lambda: not cluster.call("squeue", "--noheader").stdout, seconds=20)
    wait_until(lambda: not list(cluster.directory.glob("sonde-*")), seconds=20)
