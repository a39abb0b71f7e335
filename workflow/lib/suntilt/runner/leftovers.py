"""Results of an earlier run that the present one does not make, such as another paper's tables."""

import sys
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from suntilt.audit.manifest import Manifest, read_manifest
from suntilt.audit.records import FOLDER, Hashes, file_hash, is_inside, read_record
from suntilt.errors import InputError
from suntilt.files import read_json, write_json

_LIST = "logs/.earlier.json"


def note_earlier_results(results: Path) -> None:
    """Before any job runs, since each replaces its record. The list outlasts a killed run."""
    earlier = _listed(results)
    with suppress(InputError):
        earlier |= {n: entry["sha256"] for n, entry in read_manifest(results)["files"].items()}
    for record in filter(None, map(read_record, results.glob(f"{FOLDER}/*.json"))):
        earlier |= record["outputs"]
    if earlier:
        write_json(results / _LIST, earlier)


def remove_leftovers(results: Path, manifest: Manifest, users_files: Collection[Path]) -> None:
    """Only files that are still as a run of ours left them."""
    spared = {path.resolve() for path in users_files}
    removed = 0
    for name, digest in _listed(results).items():
        path = results.resolve() / name
        if name in manifest["files"] or name == "manifest.json" or not is_inside(name):
            continue
        ours = path.resolve() == path and path not in spared and path.is_file()
        if ours and _is_result(name) and file_hash(path) == digest:
            path.unlink()
            removed += not name.startswith("chunks/")
            with suppress(OSError):
                for folder in Path(name).parents[:-1]:
                    (results / folder).rmdir()
    if removed:
        print(f"Removed {removed} earlier results that this run does not make.", file=sys.stderr)
    for path in results.glob(f"{FOLDER}/*.json"):
        if path.stem not in (*manifest["jobs"], "manifest") and read_record(path):
            path.unlink()
    for folder in {(results / name).parent for name in manifest["files"]}:
        for scratch in folder.glob(".*.????????.part"):  # of a job that was killed as it wrote
            scratch.unlink(missing_ok=True)
    (results / _LIST).unlink(missing_ok=True)


def _is_result(name: str) -> bool:
    """A folder may come from someone else, so its list alone does not choose what is deleted."""
    folders = ("chunks/", "figures/", "papers/", "radiation/", "summary/")
    return name.startswith((*folders, "sun/", "mounts/", "validation/"))


def _listed(results: Path) -> Hashes:
    try:
        return dict(read_json(results / _LIST))
    except (OSError, ValueError, TypeError):
        return {}
