"""Build .venv with the locked versions: `python3 tools/install.py [EXTRA]`, as `make` runs it.

It needs only the standard library. uv does the work where it can, and pip where it cannot.
"""

import importlib.util
import os
import shutil
import subprocess
import sys
import time
import venv
from pathlib import Path

PYTHON, UV = ".venv/bin/python", ".venv/bin/uv"
LOG = Path(".venv/install.log")
LOCKED = ["--constraint", "requirements.lock"]
QUIET_PIP = ["--disable-pip-version-check", "--no-input"]
LONGEST_SILENCE_S = 10

# Compiling every installed file takes longer than the reproduction, and a run needs few of them.
# Importing these compiles those few, and shows that they work.
FIRST_IMPORTS = ["pvlib", "snakemake.cli, snakemake.workflow, matplotlib.pyplot"]


def step(title: str, *commands: list[str]) -> bool:
    """Run the commands side by side, with their output in the log. Did they all succeed?"""
    print(f"{title} ...", flush=True)
    start = time.monotonic()
    writes_bytecode = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    with LOG.open("w") as log:
        running = [
            subprocess.Popen(command, stdout=log, stderr=log, env=writes_bytecode)
            for command in commands
        ]
        spoke = start
        while any(process.poll() is None for process in running):
            time.sleep(0.05)
            if time.monotonic() - spoke > LONGEST_SILENCE_S:
                spoke = time.monotonic()
                print(f"  {spoke - start:.0f} s  {last_lines(1)[:70]}".rstrip(), flush=True)
    return not any(process.returncode for process in running)


def last_lines(count: int) -> str:
    return "\n".join(LOG.read_text(errors="replace").strip().splitlines()[-count:]).strip()


def must(title: str, *commands: list[str]) -> None:
    if not step(title, *commands):
        sys.exit(f"{last_lines(12)}\n{title} failed. The whole log is {LOG}.")


def find_pip() -> list[str]:
    """This Python's own pip, pointed at .venv, since `ensurepip` takes seconds."""
    if importlib.util.find_spec("pip"):
        return [sys.executable, "-m", "pip", "--python", PYTHON, *QUIET_PIP]
    must("Setting up pip", [PYTHON, "-m", "ensurepip"])
    return [PYTHON, "-m", "pip", *QUIET_PIP]


def has_its_own_index(pip: list[str]) -> bool:
    """uv does not read pip's settings, and would go past such an index to the public one."""
    listed = subprocess.run([*pip, "config", "list"], capture_output=True, text=True, check=False)
    keys = {line.partition("=")[0].rpartition(".")[2] for line in listed.stdout.splitlines()}
    return bool(keys & {"index-url", "no-index"}) and "UV_DEFAULT_INDEX" not in os.environ


def find_uv(pip: list[str]) -> str | None:
    if has_its_own_index(pip):
        return None
    if found := shutil.which(UV) or shutil.which("uv"):
        return found
    return UV if step("Fetching uv", [*pip, "install", *LOCKED, "uv"]) else None


def install(extra: str | None = None) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("suntilt needs Python 3.11 or later. Name one, as in: make PYTHON=python3.12")
    if not Path(PYTHON).exists():
        venv.create(".venv", clear=True, symlinks=True)
    title = f"Installing the {extra} tools" if extra else "Installing suntilt and its libraries"
    packages = [*LOCKED, "pip", "--editable", f".[{extra}]" if extra else "."]
    pip = find_pip()
    uv = find_uv(pip)
    if not (uv and step(f"{title}, with uv", [uv, "pip", "install", "-p", PYTHON, *packages])):
        must(f"{title}, with pip", [*pip, "install", "--no-compile", *packages])
    if not extra:
        imports = ([PYTHON, "-c", f"import {names}"] for names in FIRST_IMPORTS)
        must("Compiling", *imports, [PYTHON, "-m", "compileall", "-q", "workflow/lib"])


if __name__ == "__main__":
    try:
        install(*sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
