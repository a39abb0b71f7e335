"""What the Snakefile settles before any job starts."""

import os
import shlex
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from suntilt.audit.records import FOLDER
from suntilt.config import Config, is_study
from suntilt.errors import InputError
from suntilt.files import StrPath, read_json, spare_users_files
from suntilt.runner.locks import hold_results
from suntilt.runner.reuse import Reuse
from suntilt.runner.slurm import check_cluster

# glibc would hand each large array's memory back at once, and fault it in again for the next.
KEEP_FREED_MEMORY = {"MALLOC_TRIM_THRESHOLD_": str(2**28), "MALLOC_MMAP_THRESHOLD_": str(2**25)}


def begin_run(
    folder: Path, config: Config, outputs: Sequence[StrPath], users_files: Sequence[Path]
) -> Reuse:
    """Stop while nothing is lost yet: Snakemake deletes a job's outputs before it runs the job."""
    with _one_line():
        hold_results(folder)
        earlier = _earlier_kind(folder)
        if earlier and earlier != (kind := "study" if is_study(config) else "reproduction"):
            raise InputError(f"{folder.resolve()} holds a {earlier}; put this {kind} elsewhere")
        results = [Path(path) for path in outputs]
        spare_users_files(users_files, results)
        traces = [*folder.glob("benchmarks/*.tsv"), *folder.glob(f"{FOLDER}/*.json")]
        if not (earlier or traces or (folder / "logs/.jobs").exists()):  # no run of ours was here
            spare_users_files(sorted(filter(Path.exists, results)), results)
        return Reuse(folder, Path(config["services"]["downloads_dir"]).expanduser())


def check_executor(settings: Any, resources: Mapping[str, Any]) -> None:
    """`settings` are the executor's, and `resources` those of a rule that it will run."""
    if type(settings).__module__ == "snakemake_executor_plugin_slurm":
        with _one_line():
            ours = {key: each.value for key, each in resources.items() if key.startswith("slurm_")}
            check_cluster(settings, ours)


def check_sites_first(reuse: Reuse, config: Config) -> None:
    """A bad row must not cost the results that are there."""
    if "study_split" in reuse.reasons and config["study"]["sites"] and _earlier_kind(reuse.results):
        from suntilt.study.split import study_sites

        with _one_line():
            study_sites(config)


@contextmanager
def _one_line() -> Iterator[None]:
    """Snakemake would wrap any other exception in a traceback."""
    try:
        yield
    except InputError as error:
        raise SystemExit(f"suntilt: {error}") from None


def _earlier_kind(folder: Path) -> str | None:
    try:
        kind = read_json(folder / "manifest.json")["kind"]
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return kind if kind in ("study", "reproduction") else None


def let_jobs_keep_freed_memory() -> None:
    for name, size_bytes in KEEP_FREED_MEMORY.items():
        os.environ.setdefault(name, size_bytes)


def allow_spaces_in_python_path() -> None:
    """Snakemake puts `sys.executable` in shell commands unquoted, so find it by PATH instead."""
    python = Path(sys.executable)
    if shlex.quote(str(python)) != str(python):
        os.environ["PATH"] = f"{python.parent}{os.pathsep}{os.environ.get('PATH', '')}"
        sys.executable = python.name
