"""Ask SLURM before the run: its executor waits for ever on an error that it did not expect."""

import logging
import re
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from typing import Any

from suntilt.errors import InputError

WITHOUT_ACCOUNTING = ["--slurm-no-account", "--slurm-status-command=squeue"]
_PATIENCE_S = 15


def require_sbatch() -> None:
    if not shutil.which("sbatch"):
        raise InputError(
            "sbatch is not on PATH, so there is no SLURM here; start the run on the cluster's "
            "login node, load its module, or leave out --profile"
        )


def accounting_problem() -> str | None:
    """Why `sacct` cannot say how a job is doing, if it cannot."""
    return _complaint("sacct", "--noheader", "--allocations", "--format=JobID")


def keeps_no_accounts(problem: str) -> bool:
    """As against a database that is only down, where a job must still name its account."""
    return bool(re.search("disabled|accounting_storage", problem))


def check_cluster(settings: Any, resources: Mapping[str, Any]) -> None:
    """`settings` are the executor's, and `resources` a job's `slurm_` resources."""
    require_sbatch()
    account, partition = resources.get("slurm_account"), resources.get("slurm_partition")
    # A profile of the user's may set more, without which SLURM could refuse a sound job.
    if set(resources) <= {"slurm_account", "slurm_partition"}:
        job = [f"--account={account}"] if account else []
        job += [f"--partition={partition}"] if partition else []
        if reason := _complaint("sbatch", "--test-only", *job, "--time=2", "--wrap=true"):
            raise InputError(
                f"SLURM refuses a job ({reason}); check cluster.account and cluster.partition"
            )
    if settings.status_command == "sacct" and (problem := accounting_problem()):
        raise InputError(f"jobs cannot be followed ({problem}); add {' '.join(WITHOUT_ACCOUNTING)}")
    _check_account(account)


def _check_account(account: str | None) -> None:
    """The executor's own test, whose verdict it would lose in a thread."""
    from snakemake_executor_plugin_slurm.accounts import get_account, validate_account
    from snakemake_interface_common.exceptions import WorkflowError

    quiet = logging.Logger("slurm", logging.CRITICAL)
    try:
        if account := account or get_account(quiet):
            for name in re.findall(r"[^,\s]+", str(account)):
                validate_account(name, quiet)
    except (WorkflowError, OSError) as error:
        raise InputError(f"{' '.join(str(error).split())}; check cluster.account") from None


def cancel_jobs(log: Sequence[str]) -> str | None:
    """Those that a run's log names. The run's name also finds one that was just being sent."""
    text = "\n".join(log)
    numbers = re.findall(r"submitted with SLURM jobid (\d+)", text)
    by_name = [f"--name={run}" for run in re.findall(r"^SLURM run ID: (\S+)", text, re.MULTILINE)]
    problems = [_complaint("scancel", *which) for which in (numbers, by_name) if which]
    return problems[0] if problems and all(problems) else None


def _complaint(*command: str) -> str | None:
    try:
        done = subprocess.run(
            command, capture_output=True, text=True, timeout=_PATIENCE_S, stdin=subprocess.DEVNULL
        )
    except subprocess.TimeoutExpired:
        return f"{command[0]} gave no answer in {_PATIENCE_S} s"
    except OSError as error:
        return f"{command[0]}: {error.strerror}"
    said = " ".join((done.stderr or done.stdout).split())
    return (said or f"{command[0]} failed") if done.returncode else None
