"""Make someone's results again from their manifest, and compare the numbers."""

import random
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from suntilt.audit.compare import moved, moved_in
from suntilt.audit.manifest import Manifest
from suntilt.audit.records import FOLDER, file_hash
from suntilt.audit.restage import missing_downloads, staged_config
from suntilt.audit.users_files import UsersFile
from suntilt.config import Config
from suntilt.errors import InputError
from suntilt.files import read_json, write_json
from suntilt.runner.launch import run_workflow
from suntilt.sources.web.services import OFFLINE

WHOLE_UP_TO_SITES = 20_000
SAMPLED_CHUNKS = 4


class Recomputed(NamedTuple):
    findings: list[str]
    extent: str | None  # what was made again; None if files are missing


def recompute(
    folder: Path, manifest: Manifest, files: list[UsersFile], inputs: Path | None, tolerance: float
) -> Recomputed:
    with tempfile.TemporaryDirectory(prefix="suntilt-") as name:
        scratch = Path(name)
        places = (
            [inputs] if inputs else [at / "downloads" for at in (Path(), folder, folder / "..")]
        )
        missing = [f"missing: the author's {file.name}" for file in files if not file.found]
        if missing := missing + list(missing_downloads(manifest, places, scratch)):
            return Recomputed(missing, None)
        config, again = staged_config(manifest, files, scratch), scratch / "results"
        findings, extent = [], "Every table was made again"
        if sum(source["sites"] for source in manifest["sources"]) > WHOLE_UP_TO_SITES:
            findings, extent = _sample_chunks(config, folder, again, tolerance)
        else:  # no result depends on it, and one chunk is quickest
            config["study"]["chunk_sites"] = WHOLE_UP_TO_SITES
        _run(config, again)
        return Recomputed([*findings, *moved(folder, again, tolerance, "the new run")], extent)


def _run(config: Config, again: Path, targets: Sequence[str] = ()) -> None:
    try:
        run_workflow(config, again, targets=targets, environment={OFFLINE: "1"})
    except InputError as error:
        cause = str(error).split("; its log is")[0].split(" (the whole log")[0]  # soon deleted
        raise InputError(f"the results could not be made again: {cause}") from None


def _sample_chunks(
    config: Config, folder: Path, again: Path, tolerance: float
) -> tuple[list[str], str]:
    """Leave `again` ready to be joined: a few chunks made anew, and the author's for the rest."""
    _run(config, again, [f"{FOLDER}/study_split.json"])
    chunks = sorted({path.stem for path in again.glob("chunks/sites/[0-9]*")})
    if len(chunks) <= SAMPLED_CHUNKS:
        return [], "Every table was made again"
    sample = sorted(random.SystemRandom().sample(chunks, SAMPLED_CHUNKS))
    _run(config, again, [_record_of(chunk) for chunk in sample])
    made = [name for chunk in sample for name in read_json(again / _record_of(chunk))["outputs"]]
    findings = [line for name in made for line in moved_in(name, folder, again, tolerance)]
    for chunk in sorted(set(chunks) - set(sample)):
        _take_on_trust(chunk, sample[0], folder, again)
    return findings, (
        f"A random sample of {len(sample)} of the {len(chunks)} chunks was made again "
        f"({', '.join(sample)}), and all the chunks were joined and summarised again"
    )


def _record_of(chunk: str) -> str:
    return f"{FOLDER}/study_chunk_{chunk}.json"


def _take_on_trust(chunk: str, model: str, folder: Path, again: Path) -> None:
    """Copy the author's chunk into the scratch run, with a record shaped like that of `model`."""
    record = read_json(again / _record_of(model))
    for part in ("inputs", "outputs"):
        own = [name for name in record[part] if name.startswith("chunks/") and model in name]
        for name in own:
            del record[part][name]
            name = name.replace(model, chunk)
            if part == "outputs":
                shutil.copyfile(folder / name, again / name)
            record[part][name] = file_hash(again / name)
    write_json(again / _record_of(chunk), record)
