"""One run to a results folder, and one process to a job. A lock ends when its holder is killed."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from suntilt.errors import InputError

_held: dict[Path, int] = {}


def hold_results(folder: Path) -> int:
    """Keep a second run out until this process ends."""
    folder = folder.resolve()
    if folder in _held:
        return _held[folder]
    lock = _open(folder / "logs" / ".lock")
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        os.close(lock)
        if isinstance(error, BlockingIOError):
            raise InputError(f"another run is writing to {folder}; wait for it") from None
        raise InputError(
            f"the file system of {folder} gives no locks ({error.strerror}), so two runs could "
            "mix their results; put them on another, or ask for it to be mounted with flock"
        ) from None
    return _held.setdefault(folder, lock)


def adopt_lock(folder: Path, lock: int) -> None:
    """Take over the lock that the parent process holds."""
    _held[folder] = lock


@contextmanager
def holding(folder: Path) -> Iterator[int]:
    lock = hold_results(folder)
    try:
        yield lock
    finally:
        os.close(_held.pop(folder.resolve()))


@contextmanager
def alone_at(log: Path) -> Iterator[None]:
    """Wait for the same job of a killed run, which may outlive it, so that ours writes last."""
    lock = _open(log.parent / ".jobs" / log.stem)
    try:
        with suppress(OSError):  # without locks on this node, the manifest still finds a mix
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield
    finally:
        os.close(lock)


def _open(path: Path) -> int:
    path.parent.mkdir(parents=True, exist_ok=True)
    return os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
