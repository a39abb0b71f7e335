"""Check a results folder against its manifest."""

from collections.abc import Iterator
from pathlib import Path

from suntilt.audit.manifest import Manifest
from suntilt.files import sha256_of

_NOT_RESULTS = ("logs", "benchmarks", "manifest.json", "README.md")


def faults(folder: Path, manifest: Manifest) -> list[str]:
    """A line for each file that is missing or changed, or was made from one that changed."""
    files, found = manifest["files"], []
    for name, entry in files.items():
        if not (folder / name).is_file():
            found.append(f"missing: {name}")
        elif sha256_of(folder / name) != entry["sha256"]:
            found.append(f"changed: {name}")
    disputed = {
        source: name
        for name, entry in files.items()
        for source, digest in entry.get("inputs", {}).items()
        if source in files and files[source]["sha256"] != digest
    }
    return found + [
        f"changed: {source} is not the file that {name} was made from"
        for source, name in disputed.items()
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
