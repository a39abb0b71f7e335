"""Make someone's results again from their manifest, and compare the numbers."""

import random
import shutil
import tempfile
from collections.abc import Sequence
from itertools import product
from pathlib import Path
from typing import NamedTuple

from suntilt.audit.compare import moved
from suntilt.audit.manifest import Manifest
from suntilt.audit.records import FOLDER, file_hash
from suntilt.audit.restage import missing_downloads, staged_config
from suntilt.audit.users_files import UsersFile
from suntilt.config import Config, is_study
from suntilt.errors import InputError
from suntilt.files import read_json, write_json
from suntilt.runner.launch import run_workflow
from suntilt.sources.web.services import OFFLINE

WHOLE_UP_TO_SITES = 20_000
SAMPLED_CHUNKS = 4
_WHOLE = "Every table was made again"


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
        sites = sum(source["sites"] for source in manifest["sources"])
        extent, same_chunks = _WHOLE, True
        if sites > WHOLE_UP_TO_SITES:
            extent = _sample_chunks(config, folder, again)
        elif is_study(config) and sites > SAMPLED_CHUNKS * config["study"]["chunk_sites"]:
            # No result depends on it, and one chunk is quickest.
            config["study"]["chunk_sites"] = WHOLE_UP_TO_SITES
            extent, same_chunks = "Every table but the chunks was made again", False
        _run(config, again)
        return Recomputed(list(moved(folder, again, tolerance, "the new run", same_chunks)), extent)


def _run(config: Config, again: Path, targets: Sequence[str] = ()) -> None:
    try:
        run_workflow(config, again, targets=targets, environment={OFFLINE: "1"})
    except InputError as error:
        cause = str(error).split("; its log is")[0].split(" (the whole log")[0]  # soon deleted
        raise InputError(f"the results could not be made again: {cause}") from None


def _sample_chunks(config: Config, folder: Path, again: Path) -> str:
    """Leave `again` ready to be joined: a few chunks made anew, and the author's for the rest."""
    _run(config, again, [f"{FOLDER}/study_split.json"])
    chunks = sorted({path.stem for path in again.glob("chunks/sites/[0-9]*")})
    if len(chunks) <= SAMPLED_CHUNKS:
        return _WHOLE
    sample = sorted(random.SystemRandom().sample(chunks, SAMPLED_CHUNKS))
    for_each_chunk = ["study_chunk", *(["study_papers"] if config["study"]["papers"] else [])]
    _run(config, again, [_record_of(rule, chunk) for rule in for_each_chunk for chunk in sample])
    for rule, chunk in product(for_each_chunk, set(chunks) - set(sample)):
        _take_on_trust(rule, chunk, sample[0], folder, again)
    return (
        f"A random sample of {len(sample)} of the {len(chunks)} chunks was made again "
        f"({', '.join(sample)}), and all the chunks were joined and summarised again"
    )


def _record_of(rule: str, chunk: str) -> str:
    return f"{FOLDER}/{rule}_{chunk}.json"


def _take_on_trust(rule: str, chunk: str, like: str, folder: Path, again: Path) -> None:
    """Copy the author's chunk into the scratch run, with a record shaped on that of another."""
    record = read_json(again / _record_of(rule, like))
    outputs = [name.replace(like, chunk) for name in record["outputs"]]
    for name in outputs:
        shutil.copyfile(folder / name, again / name)
    inputs = [f"chunks/sites/{path.name}" for path in again.glob(f"chunks/sites/{chunk}.*")]
    shared = {n: digest for n, digest in record["inputs"].items() if not n.startswith("chunks/")}
    record["inputs"] = shared | {name: file_hash(again / name) for name in inputs}
    record["outputs"] = {name: file_hash(again / name) for name in outputs}
    write_json(again / _record_of(rule, chunk), record)
