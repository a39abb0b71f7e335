"""Snakemake as a child of the `suntilt` command: python -m suntilt.runner.engine LOCK FOLDER ..."""

import atexit
import gc
import io
import os
import signal
import sys
import threading
from pathlib import Path

from suntilt.runner.locks import adopt_lock

MARK = "\x1f"  # starts each of Snakemake's own lines, since its jobs write to the same pipe


class _Marked(io.TextIOBase):
    def write(self, text: str) -> int:
        lines = "".join(f"{MARK}{line}\n" for line in text.splitlines() if line.strip())
        os.write(2, lines.encode(errors="replace"))
        return len(text)


def _end_with_parent(lifeline: int) -> None:
    """The pipe closes however the command ends, so no job outlives even a SIGKILL."""
    os.read(lifeline, 1)
    os.killpg(0, signal.SIGKILL)


if __name__ == "__main__":
    lock, folder, *arguments = sys.argv[1:]
    adopt_lock(Path(folder), int(lock))
    threading.Thread(target=_end_with_parent, args=[os.dup(0)], daemon=True).start()
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    sys.stderr = _Marked()

    gc.set_threshold(100_000)  # collecting after every 700 objects slows its many imports
    from snakemake.cli import main

    atexit.register(gc.freeze)  # spares the last collection
    main(arguments)
