"""Two things that the Snakefile settles before any job starts."""

import os
import shlex
import sys
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from suntilt.errors import InputError

_held: list[BaseFileLock] = []


def hold_results(folder: Path) -> None:
    """Keep a second run out. Unlike Snakemake's own lock, this one ends when a run is killed."""
    (folder / "logs").mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder.resolve() / "logs" / ".lock", thread_local=False)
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
