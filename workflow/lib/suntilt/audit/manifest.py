"""`manifest.json`: what made each file of a results folder."""

import json
import subprocess
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path
from typing import Any

from suntilt.audit.records import FOLDER, Hashes, Record, is_inside
from suntilt.config import Config, without_password
from suntilt.errors import InputError
from suntilt.files import ROOT, StrPath, read_json

FORMAT_VERSION = 2

Manifest = dict[str, Any]

_SHAPE = {
    "config": dict,
    "software": {"suntilt": str, "python": str, "libraries": {str: str}},
    "sources": [{"sites": int}],
    "downloads": [{"file": str, "sha256": str}],
    "rules": {str: {"code": {str: str}}},
    "files": {str: {"sha256": str, "rule": str, "inputs": {str: str}}},
}
_SINCE_2 = {"jobs": {str: {"settings": dict}}}


def build_manifest(record_files: Iterable[StrPath], config: Config) -> Manifest:
    """Gather the jobs' records. Each hash is the one taken when its file was made."""
    jobs = {Path(path).stem: read_json(path) for path in record_files}
    records = list(jobs.values())
    _agreed(records, "code")
    libraries = _agreed(records, "libraries") | {"snakemake": metadata.version("snakemake")}
    files = {
        name: {"sha256": digest, "rule": record["rule"], "job": job, "inputs": file_inputs(record)}
        for job, record in jobs.items()
        for name, digest in record["outputs"].items()
    }
    downloads = [reply for record in records for reply in record.get("downloads", [])]
    return {
        "format_version": FORMAT_VERSION,
        "kind": "study" if "study" in config else "reproduction",
        "software": suntilt_version() | {"python": libraries.pop("python"), "libraries": libraries},
        "config": config,
        "sources": [source for record in records for source in record.get("sources", [])],
        "downloads": [reply | {"url": without_password(reply["url"])} for reply in downloads],
        "rules": {record["rule"]: {"code": record["code"]} for record in records},
        "jobs": {job: {"settings": record["settings"]} for job, record in jobs.items()},
        "files": dict(sorted(files.items())),
    }


def file_inputs(record: Record) -> Hashes:
    """Less the records of other jobs, which the manifest itself sums up."""
    return {n: digest for n, digest in record["inputs"].items() if not n.startswith(f"{FOLDER}/")}


def _agreed(records: list[Record], part: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for record in records:
        for name, version in record[part].items():
            if found.setdefault(name, version) != version:
                raise InputError(f"the jobs ran with different versions of {name}; run it again")
    return dict(sorted(found.items()))


def suntilt_version() -> dict[str, Any]:
    """The package's version; and the commit, from a clone or an install from git."""
    installed = metadata.distribution("suntilt")
    origin = json.loads(installed.read_text("direct_url.json") or "{}")
    commit = origin.get("vcs_info", {}).get("commit_id")
    clean = True if commit else None
    if (ROOT / ".git").exists() and (commit := _git("rev-parse", "HEAD")):
        clean = _git("status", "--porcelain") == ""
    return {"suntilt": installed.version, "commit": commit, "tree_clean": clean}


def _git(*arguments: str) -> str | None:
    try:
        command = ["git", "-C", str(ROOT), *arguments]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return None


def read_manifest(folder: Path) -> Manifest:
    """Of format 1 or 2. It may be someone else's, so its shape and its names are checked."""
    path = folder / "manifest.json"
    damaged = InputError(f"{path} is damaged, or is not a suntilt manifest")
    try:
        manifest = read_json(path)
        is_newer = manifest["format_version"] > FORMAT_VERSION
    except OSError as error:
        raise InputError(
            f"cannot read {path}: {error.strerror}; is that a results folder?"
        ) from error
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        raise damaged from error
    if is_newer:
        raise InputError(f"{path} is in a newer format than this suntilt reads; upgrade it")
    if not _fits(manifest, _SHAPE | (_SINCE_2 if manifest["format_version"] > 1 else {})):
        raise damaged
    if not manifest["files"]:
        raise InputError(f"{path} lists no files, so there is nothing to check")
    if manifest["format_version"] <= 1:
        manifest["jobs"] = {}
    names = [*manifest["files"], *manifest["jobs"]]
    if outside := [name for name in names if not is_inside(name)]:
        raise InputError(f"{path} names a file outside its folder: {outside[0]!r}")
    return manifest


def _fits(value: Any, shape: Any) -> bool:
    """In a shape, the key `str` stands for every key, and a list's one item for every item."""
    if isinstance(shape, type):
        return isinstance(value, shape)
    if not isinstance(value, type(shape)):
        return False
    if isinstance(shape, list):
        return all(_fits(item, shape[0]) for item in value)
    if str in shape:
        return all(_fits(item, shape[str]) for item in value.values())
    return all(_fits(value.get(key), part) for key, part in shape.items())
