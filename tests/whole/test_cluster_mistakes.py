"""First mistakes on a cluster, against stand-ins for SLURM's commands."""

import os
import signal
import subprocess
import sys
from types import SimpleNamespace

import pytest

from helpers import environment, suntilt, wait_for
from suntilt import InputError
from suntilt.cli import main
from suntilt.runner.slurm import check_cluster

STAND_INS = {
    "sbatch": """
case "$*" in
  *--account=typo*) echo "allocation failure: Invalid account or account/partition" >&2; exit 1;;
  *--partition=typo*) echo "sbatch: error: invalid partition specified: typo" >&2; exit 1;;
  *--test-only*) exit 0;;
esac
echo 4242""",
    "sacct": "exit 0",
    "sacctmgr": "echo physics",
    "sinfo": "echo 'main*'",
    "scontrol": "echo 'MinJobAge = 300 sec'",
    "squeue": "exit 0",
    "scancel": 'echo "$@" >> "$(dirname "$0")/cancelled"',
}
NO_ACCOUNTING = "echo 'Slurm accounting storage is disabled' >&2; exit 1"
STUDY = "study", "--grid", "90", "--profile", "slurm", "--out", "out"


@pytest.fixture
def commands(tmp_path, monkeypatch):
    folder = tmp_path / "bin"
    folder.mkdir()
    for name, body in STAND_INS.items():
        (folder / name).write_text(f"#!/bin/sh\n{body}\n")
        (folder / name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")
    return folder


@pytest.mark.parametrize(
    ("resources", "reason"),
    [
        ({"slurm_account": "typo"}, "Invalid account or account/partition"),
        ({"slurm_partition": "typo"}, "invalid partition specified: typo"),
        ({"slurm_account": "chemistry"}, "chemistry appears to be invalid.*physics"),
    ],
)
def test_slurms_own_reason(commands, resources, reason):
    settings = SimpleNamespace(status_command="sacct")
    check_cluster(settings, {"slurm_account": "physics", "slurm_partition": "main"})
    with pytest.raises(InputError, match=reason):
        check_cluster(settings, resources)


def test_plain_snakemake_is_told_what_to_add_where_there_is_no_accounting(commands):
    (commands / "sacct").write_text(f"#!/bin/sh\n{NO_ACCOUNTING}\n")
    with pytest.raises(InputError, match=r"storage is disabled.*--slurm-status-command=squeue"):
        check_cluster(SimpleNamespace(status_command="sacct"), {})


def test_a_mistyped_account_stops_the_command_before_any_job(commands, tmp_path):
    (tmp_path / "c.yaml").write_text("cluster: {account: typo}")
    done = suntilt(*STUDY, "--config", "c.yaml", cwd=tmp_path, check=False)
    assert done.returncode == 2 and done.stderr.count("\n") == 1
    assert "Invalid account" in done.stderr and not (tmp_path / "out/chunks").exists()


def test_no_sbatch(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert main(STUDY) == 2 and "sbatch is not on PATH" in capsys.readouterr().err


def test_sigterm_cancels_the_jobs_on_a_cluster_without_accounting(commands, tmp_path):
    (commands / "sacct").write_text(f"#!/bin/sh\n{NO_ACCOUNTING}\n")
    log = tmp_path / "out/logs/snakemake.log"
    command = [sys.executable, "-m", "suntilt", *STUDY]
    options = {"cwd": tmp_path, "env": environment(), "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **options) as run:
        try:
            wait_for(lambda: log.exists() and "jobid 4242" in log.read_text(), "a submission")
        finally:
            run.send_signal(signal.SIGTERM)
        said = run.communicate()[1]
    assert run.returncode == 143 and "squeue follows the jobs" in said
    assert "the same command goes on" in said.splitlines()[-1] and "Traceback" not in said
    assert "4242" in (commands / "cancelled").read_text().split()
