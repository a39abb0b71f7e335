"""What the Snakefile settles before any job starts."""

import os
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from suntilt.config import Config, is_study
from suntilt.errors import InputError
from suntilt.files import StrPath, read_json, spare_users_files

_LOCK = "logs/.lock"
_held: list[BaseFileLock] = []


def begin_run(
    folder: Path, config: Config, outputs: Sequence[StrPath], users_files: Sequence[Path]
) -> None:
    """Stop while nothing is lost yet: Snakemake deletes a job's outputs before it runs the job."""
    try:
        earlier = _earlier_kind(folder)
        if earlier and earlier != (kind := "study" if is_study(config) else "reproduction"):
            raise InputError(f"{folder.resolve()} holds a {earlier}; put this {kind} elsewhere")
        results = [Path(path) for path in outputs if ".snakemake" not in Path(path).parts]
        spare_users_files(users_files, results)
        if not earlier and not (folder / _LOCK).exists():  # no run of ours made what is there
            spare_users_files(sorted(filter(Path.exists, results)), results)
        hold_results(folder)
        if earlier and config["study"]["sites"]:
            from suntilt.study.split import study_sites

            study_sites(config)  # a bad row must not cost the results that are there
    except InputError as error:
        raise SystemExit(f"suntilt: {error}") from None


def _earlier_kind(folder: Path) -> str | None:
    try:
        kind = read_json(folder / "manifest.json")["kind"]
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return kind if kind in ("study", "reproduction") else None


def hold_results(folder: Path) -> None:
    """Keep a second run out. Unlike Snakemake's own lock, this one ends when a run is killed."""
    (folder / "logs").mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder.resolve() / _LOCK, thread_local=False)
    try:
        lock.acquire(timeout=0)
    except Timeout as error:
        raise InputError(f"another run is writing to {folder.resolve()}; wait for it") from error
    _held.append(lock)


def allow_spaces_in_python_path() -> None:
    """Snakemake puts `sys.executable` in shell commands unquoted, so find it by PATH instead."""
    python = Path(sys.executable)
    if shlex.quote(str(python)) != str(python):
        os.environ["PATH"] = f"{python.parent}{os.pathsep}{os.environ.get('PATH', '')}"
        sys.executable = python.name
