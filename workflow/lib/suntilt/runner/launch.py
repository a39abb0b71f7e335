"""Run the workflow from any folder, showing its progress and keeping the rest in a log."""

import io
import re
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr
from pathlib import Path
from typing import TextIO

from suntilt.config import Config, results_dir
from suntilt.errors import InputError
from suntilt.files import ROOT, write_json
from suntilt.runner.locks import hold_results

WORKFLOW = ROOT / "workflow"

_SHOWN = re.compile(
    r"\d+ of \d+ steps|Nothing to be done|Job \S+ has been submitted|Trying to rest|suntilt: "
)
_ERROR = re.compile(r"\w*(Error|Exception)\b|usage:")
_FAILED_LOG = re.compile(r"log: (.+?) \(check log file")


def run_workflow(
    config: Config, out: Path | None, cores: str, profile: str | None, extra: Sequence[str]
) -> Path:
    """Return the results folder. `extra` goes to Snakemake, which then shows all that it says."""
    usual = results_dir(config)
    results = (out or usual).resolve()
    if results.exists() and not results.is_dir():
        raise InputError(f"{results} is a file; give --out a folder")
    # The usual folder shares its state with `make`. Any other becomes the working folder, so that
    # no character of its path can be taken for a wildcard.
    workdir, inside = (Path.cwd(), usual) if results == usual.resolve() else (results, Path())
    config_file = workdir / ".snakemake" / "configs" / inside / "config.json"
    hold_results(results)
    write_json(config_file, _with_absolute_paths(config) | {"results_dir": inside.as_posix()})

    arguments = [f"--snakefile={WORKFLOW / 'Snakefile'}", f"--configfile={config_file}"]
    arguments += [f"--workflow-profile={WORKFLOW / 'profiles' / 'default'}"]
    if profile:
        bundled = WORKFLOW / "profiles" / profile
        arguments += [f"--profile={bundled if bundled.is_dir() else profile}"]
    if cores != "all" or not profile:
        arguments += [f"--cores={cores}"]
    _run_snakemake([*arguments, *extra, f"--directory={workdir}"], workdir, results, bool(extra))
    return out or usual


def _with_absolute_paths(config: Config) -> Config:
    def absolute(section: str, key: str) -> Config:
        path = config[section][key]
        return {section: config[section] | {key: path and str(Path(path).expanduser().absolute())}}

    return (
        config
        | absolute("study", "sites")
        | absolute("model", "horizon")
        | absolute("services", "downloads_dir")
    )


class _Progress(io.TextIOBase):
    def __init__(self, terminal: TextIO, show_all: bool) -> None:
        self.terminal, self.show_all = terminal, show_all
        self.lines: list[str] = []

    def write(self, text: str) -> int:
        self.lines += text.splitlines()
        if self.show_all or _SHOWN.match(text):
            print(text.rstrip("\n"), file=self.terminal, flush=True)
        return len(text)


def _run_snakemake(arguments: list[str], workdir: Path, results: Path, show_all: bool) -> None:
    """In this process, so that killing the command kills the run."""
    from snakemake.cli import main

    progress = _Progress(sys.stderr, show_all)
    try:
        with redirect_stderr(progress):
            main(arguments)
    except SystemExit as end:
        if not end.code:
            return
        if isinstance(end.code, str):  # from `startup.begin_run`
            raise InputError(end.code.removeprefix("suntilt: ")) from None
    log = results / "logs" / "snakemake.log"
    log.parent.mkdir(parents=True, exist_ok=True)
    log.write_text("\n".join(progress.lines) + "\n", encoding="utf-8")
    if failed := _FAILED_LOG.search("\n".join(progress.lines)):
        raise InputError(f"a rule failed; its log is {workdir / failed[1].split(', ')[0]}")
    start = next((n for n, line in enumerate(progress.lines) if _ERROR.match(line)), -2)
    cause = " ".join(line.strip() for line in progress.lines[start:][:2])
    raise InputError(f"the workflow stopped: {cause} (the whole log is {log})")
