"""Check a results folder against its manifest."""

import json
from collections.abc import Iterator
from pathlib import Path

from suntilt.audit.manifest import Manifest
from suntilt.audit.records import FOLDER, WORKING_FOLDERS, file_hash
from suntilt.config import dotted
from suntilt.errors import InputError

_NOT_RESULTS = (*WORKING_FOLDERS, FOLDER, "manifest.json", "README.md")


def faults(folder: Path, manifest: Manifest) -> list[str]:
    """A line for each file that is missing or changed, or was made from one that changed."""
    files, found = manifest["files"], []
    for name, entry in files.items():
        if not (folder / name).is_file():
            found.append(f"missing: {name}")
        elif file_hash(folder / name) != entry["sha256"]:
            found.append(f"changed: {name}")
    disputed = {
        source: name
        for name, entry in files.items()
        for source, digest in entry.get("inputs", {}).items()
        if source in files and files[source]["sha256"] != digest
    }
    return (
        found
        + [
            f"changed: {source} is not the file that {name} was made from"
            for source, name in disputed.items()
        ]
        + _other_settings(manifest)
    )


def require_agreement(folder: Path, manifest: Manifest) -> None:
    if found := faults(folder, manifest):
        raise InputError(f"the jobs' records disagree ({found[0]}); run it again")


def _other_settings(manifest: Manifest) -> list[str]:
    config = dotted(manifest["config"])
    users = {
        (key, json.dumps(value)): job
        for job, entry in manifest.get("jobs", {}).items()
        for key, value in dotted(entry["settings"]).items()
        if key not in config or config[key] != value
    }
    return [
        f"changed: the config has {key} as {json.dumps(config.get(key))}, but {job} ran with {used}"
        for (key, used), job in users.items()
    ]


def unlisted(folder: Path, manifest: Manifest, below: Path = Path()) -> Iterator[str]:
    """Files that the manifest does not vouch for, but not in folders that have their own."""
    for path in sorted((folder / below).iterdir()):
        name = (below / path.name).as_posix()
        if name in _NOT_RESULTS or path.name.startswith(".") or (path / "manifest.json").exists():
            continue
        if path.is_dir() and not path.is_symlink():
            yield from unlisted(folder, manifest, below / path.name)
        elif name not in manifest["files"]:
            yield name
