"""What every script does around its one library call: log, name the files, and keep a record."""

import gc
import io
import re
import sys
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stderr
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from suntilt.audit.records import Record, differing, file_hash, hashes_of, name_of
from suntilt.config import dotted, only
from suntilt.errors import InputError
from suntilt.files import StrPath, our_file, write_json
from suntilt.runner.fingerprint import conditions
from suntilt.runner.locks import alone_at

if TYPE_CHECKING:
    import pandas as pd

    from suntilt.tables import TableStore

gc.set_threshold(100_000)  # collecting after every 700 objects slows the imports

_PUBLISHED = re.compile(r"workflow/lib/suntilt/papers/(\w+)/published/")


class Job:
    def __init__(self, snakemake: Any) -> None:
        self.input, self.output = snakemake.input, snakemake.output
        self.params = snakemake.params
        # A job sees no setting that its record would not show. How services are called is none.
        self.config = only(snakemake.config, [*dotted(self.params.job.settings), "services"])
        # A module's rules may have another name and folder, so both are read off the log's path.
        log = Path(snakemake.log[0])
        self.rule = log.stem.removesuffix("".join(f"_{value}" for value in snakemake.wildcards))
        self.results = log.parents[1]
        self.facts: dict[str, Any] = {}  # for the manifest

    def name_of(self, path: StrPath) -> str:
        return name_of(path, self.results)

    def output_path(self, name: str) -> Path:
        path = self.results / name
        if path not in map(Path, self.output):
            raise InputError(f"rule {self.rule} makes {name}; add it to the rule's outputs")
        return path

    def tables(self) -> "TableStore":
        from suntilt.tables import TableStore

        names = {self.name_of(path): path for path in self.input if path.endswith(".csv")}
        return TableStore({_table_name(name): path for name, path in names.items()})

    def write_tables(self, tables: Mapping[str, "pd.DataFrame"], folder: str = "") -> None:
        from suntilt.tables import write_table

        for name, table in tables.items():
            write_table(table, self.output_path(f"{Path(folder, name)}.csv"))

    def manifest(self) -> dict[str, Any]:
        """Of the jobs whose records are this one's inputs."""
        from suntilt.audit.manifest import build_manifest

        return build_manifest(self.input.records, self.params.job.settings)

    def conditions(self) -> Record:
        """All that the outputs are made from, as it is on disk now."""
        code = {name: file_hash(our_file(name)) for name in self.params.job.code}
        return conditions(self.params, self.input, self.results) | {"code": code}

    def record(self, before: Record) -> Record:
        after = self.conditions()
        for part in ("inputs", "code"):
            if names := differing(before[part], after[part]):
                raise InputError(f"{names[0]} changed while {self.rule} ran; run it again")
        outputs = hashes_of(self.output, self.results)
        return {"rule": self.rule, **before, "outputs": outputs, **self.facts}


def _table_name(file: str) -> str:
    return _PUBLISHED.sub(r"published/\1_", file).removeprefix("workflow/resources/")


class _Tee(io.TextIOBase):
    def __init__(self, *streams: TextIO) -> None:
        self._streams = streams

    def write(self, text: str) -> int:
        for stream in self._streams:
            stream.write(text)
            stream.flush()
        return len(text)


@contextmanager
def running() -> Iterator[Job]:
    """Wrap a script. A failure gives the terminal its cause and the log its traceback."""
    snakemake = sys.modules["__main__"].snakemake
    job, (log_path, record_path) = Job(snakemake), map(Path, snakemake.log)
    with (
        alone_at(log_path),
        log_path.open("w", encoding="utf-8") as log,
        redirect_stderr(_Tee(log, sys.stderr)),
    ):
        try:
            before = job.conditions()
            yield job
            write_json(record_path, job.record(before))
        except Exception as error:
            traceback.print_exc(file=log)
            cause = str(error) if isinstance(error, InputError) else f"{job.rule} failed: {error!r}"
            print(f"suntilt: {cause}", file=sys.stderr)
            raise SystemExit(1) from None
        print(f"{job.rule} is done.", file=log)
    gc.freeze()  # the last collection on exit would take a fifth of a short job's time
