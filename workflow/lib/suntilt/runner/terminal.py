"""What the terminal shows of a run: a bar or a few lines, and why anything is made again."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from suntilt.progress import AGAIN, PREFIX, is_milestone

if TYPE_CHECKING:
    from rich.progress import Progress, TaskID

_STEPS = re.compile(r"(\d+) of (\d+) steps")
_FINISHED = re.compile(r"Finished jobid: .*Rule: (\w+)")
_COUNTED = re.compile(rf"{PREFIX}(\d+)/(\d+) (.*)")
_WORTH_SHOWING = re.compile("Nothing to be done|Trying to restart")


class Terminal:
    def __init__(self, bars: "Progress | None", show_all: bool) -> None:
        self._bars, self._show_all = bars, show_all
        self._tasks: dict[str, TaskID] = {}
        self._said: set[str] = set()
        self._last_rule = ""
        self._count("jobs", 0, None, "planning")

    def from_snakemake(self, line: str) -> None:
        if line.startswith(AGAIN):
            self._once(line.partition(", since ")[2], f"Again: {line.removeprefix(AGAIN)}")
        elif self._show_all or _WORTH_SHOWING.match(line):
            self._say(line)
        elif finished := _FINISHED.match(line):
            self._last_rule = finished[1]
        elif steps := _STEPS.match(line):
            if self._last_rule == "study_split":  # until then, the number of chunks is not known
                self._count("jobs", 0, None, "chunks")
            else:
                label = "chunks" if self._last_rule == "study_chunk" else self._last_rule
                self._count("jobs", int(steps[1]), int(steps[2]), label)
        elif line.startswith("Execute ") and not self._last_rule:
            self._count("jobs", 0, None, "working")
        elif "has been submitted" in line:
            self._once("submitted", "Submitted to SLURM; waiting for the queue.")
        elif line.startswith(PREFIX):
            self.from_job(line)

    def from_job(self, line: str) -> None:
        if counted := _COUNTED.match(line):
            self._count(counted[3], int(counted[1]), int(counted[2]))
        else:
            self._say(line)

    def _count(self, what: str, done: int, total: int | None, label: str = "") -> None:
        if self._bars:
            if what not in self._tasks:
                self._tasks[what] = self._bars.add_task(what, total=None, label="")
            self._bars.update(self._tasks[what], completed=done, total=total, label=label)
        elif total and is_milestone(done, total):
            self._say(f"{done:,} of {total:,} {what} done")

    def _once(self, subject: str, line: str) -> None:
        if subject not in self._said:
            self._said.add(subject)
            self._say(line)

    def _say(self, line: str) -> None:
        print(line, file=sys.stderr, flush=True)


@contextmanager
def terminal(show_all: bool) -> Iterator[Terminal]:
    if show_all or not sys.stderr.isatty():
        yield Terminal(None, show_all)
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        progress.TextColumn("{task.fields[label]}", markup=False),
    )
    console = Console(stderr=True, soft_wrap=True)
    with progress.Progress(*columns, console=console, transient=True) as bars:
        yield Terminal(bars, show_all)
