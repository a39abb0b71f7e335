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

from suntilt.errors import InputError
from suntilt.files import PROVENANCE, portable_name, sha256_of, write_json

if TYPE_CHECKING:
    import pandas as pd

    from suntilt.tables import TableStore

_PUBLISHED = re.compile(r"workflow/lib/suntilt/papers/(\w+)/published/")


class Job:
    def __init__(self, snakemake: Any) -> None:
        self.input, self.output = snakemake.input, snakemake.output
        self.params, self.config = snakemake.params, snakemake.config
        # A module's rules may have another name and folder, so both are read off the log's path.
        log = Path(snakemake.log[0])
        self.rule = log.stem.removesuffix("".join(f"_{value}" for value in snakemake.wildcards))
        self.results = log.parents[1]
        self.facts: dict[str, Any] = {}  # for the manifest
        self.users_files: list[Path] = []  # read, but not among the rule's inputs

    def name_of(self, path: str | Path) -> str:
        """A result's path within the results; any other file's name without personal folders."""
        if not Path(path).is_absolute() and Path(path).is_relative_to(self.results):
            return Path(path).relative_to(self.results).as_posix()
        return portable_name(path)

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

    def record(self) -> dict[str, Any]:
        return {
            "rule": self.rule,
            "inputs": self._hashes([*self.input, *(path.absolute() for path in self.users_files)]),
            "outputs": self._hashes(self.output),
            "code": self.params.job.code,
            "libraries": self.params.job.libraries,
            **self.facts,
        }

    def _hashes(self, paths: list[str | Path]) -> dict[str, str]:
        hashes: dict[str, str] = {}
        for path in map(Path, paths):
            if PROVENANCE.name in path.parts:
                continue
            for file in sorted(path.glob("[!.]*")) if path.is_dir() else [path]:
                name, digest = self.name_of(file), sha256_of(file)
                # Two of a user's files can share a name, now that their folders are left out.
                hashes[name if hashes.get(name, digest) == digest else f"{name}#{digest}"] = digest
        return hashes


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
    job, log_path = Job(snakemake), Path(snakemake.log[0])
    with log_path.open("w", encoding="utf-8") as log, redirect_stderr(_Tee(log, sys.stderr)):
        try:
            yield job
        except Exception as error:
            traceback.print_exc(file=log)
            cause = str(error) if isinstance(error, InputError) else f"{job.rule} failed: {error!r}"
            print(f"suntilt: {cause}", file=sys.stderr)
            raise SystemExit(1) from None
        write_json(snakemake.log[1], job.record())
        print(f"{job.rule} is done.", file=log)
    gc.freeze()  # the last collection on exit would take a fifth of a short job's time
