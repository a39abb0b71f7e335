"""What a job's results depend on besides its inputs: settings, code and libraries."""

import json
import platform
import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from suntilt.audit.records import Record, file_hash, hashes_of
from suntilt.config import Config, only, shareable
from suntilt.files import PACKAGE, ROOT, StrPath, portable_name

_DISTRIBUTION_OF = {"yaml": "pyyaml", "PIL": "pillow"}
# Parsing every module would cost each run half a second. ruff keeps imports in these forms.
_IMPORT = re.compile(r"^ *import ([\w.]+)", re.MULTILINE)
_FROM_IMPORT = re.compile(r"^ *from ([\w.]+) import (\([^)]*|.*)", re.MULTILINE)
_FOR_TYPE_CHECKING = re.compile(r"^if TYPE_CHECKING:\n(?: .*\n|\n)*", re.MULTILINE)


@dataclass(frozen=True)
class Fingerprint:
    script: str
    settings: Config  # the part of the config that it reads, less folders and passwords
    code: dict[str, str]
    libraries: dict[str, str]
    users_files: list[Path]  # not among the inputs, where a { in a name would be a wildcard

    def __repr__(self) -> str:
        return self.script  # Snakemake prints this, and the rest is in the job's record


def fingerprint(
    script: str,
    modules: Iterable[str],
    config: Config,
    keys: Iterable[str],
    users_files: Iterable[StrPath | None],
) -> Fingerprint:
    """Follow the imports of a script, and of the `modules` that it loads by name."""
    files = {ROOT / "workflow" / "scripts" / f"{script}.py"}
    files |= {path for module in modules if (path := _module_file(f"suntilt.{module}"))}
    libraries: set[str] = set()
    waiting = list(files)
    while waiting:
        for name in _imports(waiting.pop()):
            top = name.partition(".")[0]
            if top != "suntilt" and top not in sys.stdlib_module_names:
                libraries.add(_DISTRIBUTION_OF.get(top, top))
            elif (path := _module_file(name)) and path not in files:
                files.add(path)
                waiting.append(path)
    return Fingerprint(
        script,
        settings=only(shareable(config), keys),
        code={portable_name(path): file_hash(path) for path in sorted(files, key=portable_name)},
        users_files=[Path(path).expanduser().absolute() for path in users_files if path],
        libraries={"python": platform.python_version()} | library_versions(libraries),
    )


def conditions(params: Any, inputs: Iterable[StrPath], results: Path) -> Record:
    """The part of a job's record that is known before it runs."""
    job: Fingerprint = params.job
    others = {name: value for name, value in params.items() if name != "job"}
    return {
        "settings": job.settings,
        "parameters": json.loads(json.dumps(others, default=str)),
        "code": job.code,
        "libraries": job.libraries,
        "inputs": hashes_of([*inputs, *job.users_files], results),
    }


def library_versions(names: Iterable[str]) -> dict[str, str]:
    """These distributions, and all that they require."""
    versions: dict[str, str] = {}
    waiting = list(names)
    while waiting:
        name = re.sub(r"[-_.]+", "-", waiting.pop()).lower()
        if name not in versions and (found := _distribution(name)):
            versions[name] = found[0]
            waiting += found[1]
    return dict(sorted(versions.items()))


@cache
def _distribution(name: str) -> tuple[str, list[str]] | None:
    try:
        about = metadata.metadata(name)
    except metadata.PackageNotFoundError:  # required only on another platform
        return None
    always = [line for line in about.get_all("Requires-Dist", []) if "extra ==" not in line]
    return about["Version"], [re.split(r"[^\w.-]", line)[0] for line in always]


@cache
def _imports(path: Path) -> set[str]:
    """Imports inside functions count. Those made only for type checking do not."""
    source = _FOR_TYPE_CHECKING.sub("", path.read_text(encoding="utf-8"))
    names = set(_IMPORT.findall(source))
    for module, listed in _FROM_IMPORT.findall(source):
        names |= {module, *(f"{module}.{name}" for name in re.findall(r"\w+", listed))}
    return names


@cache
def _module_file(name: str) -> Path | None:
    top, *parts = name.split(".")
    if top != "suntilt" or not parts:  # the package's own __init__ only names the public calls
        return None
    stem = PACKAGE.joinpath(*parts)
    return next((p for p in (stem.with_suffix(".py"), stem / "__init__.py") if p.is_file()), None)
