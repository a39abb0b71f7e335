"""`manifest.json`: what made each file of a results folder."""

import json
import subprocess
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path
from typing import Any

from suntilt.config import Config, without_password
from suntilt.errors import InputError
from suntilt.files import ROOT, StrPath, read_json

FORMAT_VERSION = 1

Manifest = dict[str, Any]


def build_manifest(record_files: Iterable[StrPath], config: Config) -> Manifest:
    """Gather the jobs' records. Each hash is the one taken when its file was made."""
    records = [read_json(path) for path in record_files]
    libraries = {
        name: version for record in records for name, version in record["libraries"].items()
    }
    libraries = dict(sorted((libraries | {"snakemake": metadata.version("snakemake")}).items()))
    files = {
        name: {"sha256": digest, "rule": record["rule"], "inputs": record["inputs"]}
        for record in records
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
        "files": dict(sorted(files.items())),
    }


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
    path = folder / "manifest.json"
    try:
        manifest = read_json(path)
        if manifest["format_version"] > FORMAT_VERSION:
            raise InputError(f"{path} is in a newer format than this suntilt reads; upgrade it")
        names = [
            name for name, entry in manifest["files"].items() if entry["sha256"] and entry["rule"]
        ]
    except OSError as error:
        raise InputError(
            f"cannot read {path}: {error.strerror}; is that a results folder?"
        ) from error
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"{path} is damaged, or is not a suntilt manifest") from error
    if not names:
        raise InputError(f"{path} lists no files, so there is nothing to check")
    if outside := [name for name in names if Path(name).is_absolute() or ".." in Path(name).parts]:
        raise InputError(f"{path} names a file outside its folder: {outside[0]}")
    return manifest
