"""What a rule's results depend on beyond its inputs' dates: code, libraries and fixed data.

Snakemake reruns a rule when its params change, so each rule takes its fingerprint as one.
"""

import ast
import hashlib
import platform
import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from suntilt.config import Config, shareable, value_at
from suntilt.files import PACKAGE, ROOT, StrPath, portable_name, sha256_of

_DISTRIBUTION_OF = {"yaml": "pyyaml"}


@dataclass(frozen=True)
class Fingerprint:
    script: str
    settings: dict[str, Any]  # by dotted config key, less folders and passwords
    code: dict[str, str]
    libraries: dict[str, str]
    data: list[str]

    def __repr__(self) -> str:
        """Snakemake compares and prints this."""
        return f"{self.script} {hashlib.sha256(repr(vars(self)).encode()).hexdigest()[:16]}"


def fingerprint(
    script: str,
    modules: Iterable[str],
    config: Config,
    keys: Iterable[str],
    data: Iterable[StrPath],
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
        settings={key: value_at(shareable(config), key) for key in keys},
        code={portable_name(path): _hash(path) for path in sorted(files, key=portable_name)},
        data=[_hash(Path(path)) for path in data],
        libraries={"python": platform.python_version()} | library_versions(libraries),
    )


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
    names: set[str] = set()
    waiting: list[ast.AST] = [ast.parse(path.read_bytes(), path.name)]
    while waiting:
        node = waiting.pop()
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.module:
            names |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
        elif not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
            waiting += [
                part for part in ast.iter_child_nodes(node) if not isinstance(part, ast.expr)
            ]
    return names


@cache
def _module_file(name: str) -> Path | None:
    top, *parts = name.split(".")
    if top != "suntilt" or not parts:  # the package's own __init__ only names the public calls
        return None
    stem = PACKAGE.joinpath(*parts)
    return next((p for p in (stem.with_suffix(".py"), stem / "__init__.py") if p.is_file()), None)


@cache
def _hash(path: Path) -> str:
    return sha256_of(path) if path.is_file() else "missing"
