"""Decide from the records which results may be reused.

Snakemake goes by dates, and takes a file that it knows nothing about for current. So each job has
one more input, the stamp. A job whose record holds takes it as `ancient`. For any other the stamp
is newer than its outputs, and Snakemake runs that job and all that follow from it.
"""

import json
import os
import sys
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any

from suntilt.audit.records import FOLDER, Record, differing, file_hash, hashes_of, read_record
from suntilt.config import dotted
from suntilt.files import StrPath, our_file, read_json, write_text
from suntilt.progress import AGAIN
from suntilt.runner.fingerprint import conditions
from suntilt.runner.leftovers import note_earlier_results

STAMP = "logs/.stamp"


class Reuse:
    """The decisions of one run, which holds the folder's lock."""

    def __init__(self, results: Path, downloads: Path) -> None:
        self.results, self.downloads = results, downloads
        self.reasons: dict[str, str] = {}  # by rule, of those that must run
        _put_dates_in_order(results)
        # New content too: Snakemake forgives a newer input whose checksum it knows.
        write_text(results / STAMP, f"{time.time_ns()}\n")
        self._stamped_s = _date_s(results / STAMP)

    def holds(
        self, rule: str, record: StrPath, params: Any, inputs: Sequence[str], outputs: Sequence[str]
    ) -> bool:
        """Whether a job's outputs may stay. If not, they are left older than the stamp."""
        reason = self._why_not(read_record(record), params, inputs, outputs)
        if reason is None:
            return True
        there = [Path(path) for path in outputs if Path(path).exists()]
        if rule not in self.reasons and (there or Path(record).exists()):
            print(f"{AGAIN}{rule} and what follows from it, since {reason}", file=sys.stderr)
        if not self.reasons:
            note_earlier_results(self.results)
        self.reasons.setdefault(rule, reason)
        for path in there:  # a copy from another machine can be dated ahead
            if _date_s(path) >= self._stamped_s:
                _set_date(path, self._stamped_s - 2)
        return False

    def _why_not(
        self, record: Record | None, params: Any, inputs: Sequence[str], outputs: Sequence[str]
    ) -> str | None:
        if record is None:
            return "no record shows what made its files"
        now = conditions(params, inputs, self.results)
        for part in ("settings", "parameters", "libraries"):
            was, is_now = dotted(record[part]), dotted(now[part])
            for key in differing(was, is_now):
                return f"{key} was {json.dumps(was.get(key))} and is {json.dumps(is_now.get(key))}"
        for part in ("code", "inputs"):
            for name in differing(record[part], now[part]):
                return f"{name} has changed" if name in now[part] else f"{name} is gone"
        made = hashes_of(outputs, self.results)
        for name in differing(record["outputs"], made):
            return f"{name} is not the file that it made" if name in made else f"{name} is gone"
        for path in outputs:
            if not Path(path).exists():
                return f"{Path(path).name} is not there"
        return self._other_download(record)

    def _other_download(self, record: Record) -> str | None:
        """Downloads are kept apart from the results, so a reply that is absent changes nothing."""
        for reply in record.get("downloads", []):
            with suppress(OSError, ValueError, KeyError, TypeError):
                if read_json(self.downloads / reply["file"])["sha256"] != reply["sha256"]:
                    return f"the download {reply['file']} has changed"
        return None


def _put_dates_in_order(results: Path) -> None:
    """Copying or unpacking a folder shuffles its dates, which alone must not make a job run."""
    found = {path: read_record(path) for path in results.glob(f"{FOLDER}/*.json")}
    records = {f"{FOLDER}/{path.name}": record for path, record in found.items() if record}
    maker = {name: job for job, record in records.items() for name in [job, *record["outputs"]]}
    graph = {job: {maker[n] for n in r["inputs"] if n in maker} for job, r in records.items()}
    with suppress(CycleError):  # records of two layouts; their jobs run again anyway
        for job in TopologicalSorter(graph).static_order():
            inputs = {
                results / name if name in maker else our_file(name): digest
                for name, digest in records[job]["inputs"].items()
            }
            benchmark = f"benchmarks/{Path(job).stem}.tsv"  # Snakemake counts it as an output
            _date_after(inputs, [results / n for n in [*records[job]["outputs"], benchmark]])


def _date_after(inputs: dict[Path, str], outputs: Iterable[Path]) -> None:
    dates_s = {path: _date_s(path) for path in inputs if path.is_file()}
    newest_s = max(dates_s.values(), default=0)
    # A folder that is an output has its date on a file within.
    marks = {path.parent / ".snakemake_timestamp" for path in outputs}
    early = [path for path in [*outputs, *marks] if path.is_file() and _date_s(path) < newest_s]
    if early and all(file_hash(path) == inputs[path] for path in dates_s):
        for path in early:
            _set_date(path, newest_s + 1e-6)


def _date_s(path: Path) -> float:
    mark = path / ".snakemake_timestamp"
    return (mark if mark.is_file() else path).lstat().st_mtime


def _set_date(path: Path, date_s: float) -> None:
    mark = path / ".snakemake_timestamp"
    with suppress(PermissionError):  # another user's file; at worst its job runs again
        os.utime(mark if mark.is_file() else path, (date_s, date_s), follow_symlinks=False)
