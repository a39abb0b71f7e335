"""Run the workflow from any folder, showing its progress and keeping the rest in a log."""

import os
import re
import signal
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from suntilt.config import Config, results_dir
from suntilt.errors import InputError, Interrupted
from suntilt.files import ROOT, write_json
from suntilt.progress import LISTENING
from suntilt.runner import slurm
from suntilt.runner.engine import MARK
from suntilt.runner.failure import cause_of_failure
from suntilt.runner.locks import holding
from suntilt.runner.terminal import terminal

WORKFLOW = ROOT / "workflow"

_ENDINGS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def run_workflow(
    config: Config,
    out: Path | None,
    cores: str = "all",
    profile: str | None = None,
    extra: Sequence[str] = (),
    *,
    targets: Sequence[str] = (),
    environment: Mapping[str, str] | None = None,
) -> Path:
    """Return the results folder. `extra` goes to Snakemake, which then shows all that it says."""
    usual = results_dir(config)
    results = (out or usual).resolve()
    if results.exists() and not results.is_dir():
        raise InputError(f"{results} is a file; give --out a folder")
    # The usual folder shares its state with plain Snakemake. Any other becomes the working folder,
    # so that no character of its path can be taken for a wildcard.
    workdir, inside = (Path.cwd(), usual) if results == usual.resolve() else (results, Path())
    config_file = workdir / ".snakemake" / "configs" / inside / "config.json"

    arguments = [*targets, f"--snakefile={WORKFLOW / 'Snakefile'}", f"--configfile={config_file}"]
    arguments += [f"--workflow-profile={WORKFLOW / 'profiles' / 'default'}"]
    if cores != "all" or not profile:
        arguments += [f"--cores={cores}"]
    if profile:
        bundled = WORKFLOW / "profiles" / profile
        folder = bundled if bundled.is_dir() else Path(profile)
        arguments += [f"--profile={folder}"]
        if _is_for_slurm(folder) and not {"-n", "--dry-run", "--dryrun"} & set(extra):
            config, flags = _fitted_to_cluster(config)
            arguments += flags
    with holding(results) as lock:
        write_json(config_file, _with_absolute_paths(config) | {"results_dir": inside.as_posix()})
        arguments += [*extra, f"--directory={workdir}"]
        _run_snakemake(arguments, lock, workdir, results, bool(extra), environment or {})
    return out or usual


def _is_for_slurm(profile: Path) -> bool:
    texts = (path.read_text(errors="replace") for path in profile.glob("*.yaml"))
    return any(re.search(r"^executor:\W*slurm\b", text, re.MULTILINE) for text in texts)


def _fitted_to_cluster(config: Config) -> tuple[Config, list[str]]:
    slurm.require_sbatch()
    if not (problem := slurm.accounting_problem()):
        return config, []
    print(f"note: sacct fails ({problem}), so squeue follows the jobs.", file=sys.stderr)
    if not slurm.keeps_no_accounts(problem):
        return config, slurm.WITHOUT_ACCOUNTING[1:]
    if config["cluster"]["account"]:
        print("note: This cluster keeps no accounts, so yours is not used.", file=sys.stderr)
    return config | {"cluster": config["cluster"] | {"account": None}}, slurm.WITHOUT_ACCOUNTING


def _with_absolute_paths(config: Config) -> Config:
    for section, key in (("study", "sites"), ("model", "horizon"), ("services", "downloads_dir")):
        if path := config[section][key]:
            absolute = str(Path(path).expanduser().absolute())
            config = config | {section: config[section] | {key: absolute}}
    return config


def _run_snakemake(
    arguments: list[str],
    lock: int,
    workdir: Path,
    results: Path,
    show_all: bool,
    environment: Mapping[str, str],
) -> None:
    log_path = results / "logs" / "snakemake.log"
    said: list[str] = []
    by_jobs: list[str] = []
    with (
        log_path.open("w", encoding="utf-8", buffering=1) as log,
        terminal(show_all) as screen,
        subprocess.Popen(
            # -P keeps the working folder's modules out, since a results folder can be anyone's.
            [sys.executable, "-Pm", "suntilt.runner.engine", str(lock), str(results), *arguments],
            stdin=subprocess.PIPE,
            stderr=subprocess.PIPE,
            pass_fds=[lock],
            process_group=0,
            env={**os.environ, **environment, LISTENING: "1"},
            encoding="utf-8",
            errors="replace",
        ) as engine,
        _ended_by_signals(engine.pid) as signals,
    ):
        for written in engine.stderr or ():
            line = written.removeprefix(MARK).rstrip("\n")
            print(line, file=log)
            (said if written.startswith(MARK) else by_jobs).append(line)
            (screen.from_snakemake if written.startswith(MARK) else screen.from_job)(line)
        engine.wait()
    if signals:
        problem = slurm.cancel_jobs(said)
        jobs = f"its jobs could not be cancelled ({problem})" if problem else "so were its jobs"
        raise Interrupted(
            f"the run was stopped, and {jobs}; the same command goes on from here", signals[0]
        )
    if engine.returncode:
        raise InputError(cause_of_failure(said, by_jobs, workdir, log_path))


@contextmanager
def _ended_by_signals(group: int) -> Iterator[list[int]]:
    """Snakemake would wait for its jobs. A killed job loses nothing, since it has no record yet."""
    signals: list[int] = []

    def end(number: int, frame: object) -> None:
        signals.append(number)
        with suppress(ProcessLookupError):
            os.killpg(group, signal.SIGKILL)

    # Under nohup a hangup is ignored, and must stay so.
    heeded = [n for n in _ENDINGS if n != signal.SIGHUP or signal.getsignal(n) != signal.SIG_IGN]
    before = {number: signal.signal(number, end) for number in heeded}
    try:
        yield signals
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
