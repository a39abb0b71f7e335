"""Find the cause of a failed run in what Snakemake said."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

_ERROR = re.compile(r"\w*(Error|Exception)\b|\w+: error:")
_FAILED_LOGS = re.compile(r"log: (.+?) \(check log file")
_REFUSED = re.compile(r"sbatch failed\. The error message was '(.*?)'\.$", re.DOTALL | re.MULTILINE)
_ENDED = re.compile(r"SLURM-job '\d+' failed, SLURM status is: '\w+'")


def cause_of_failure(said: Sequence[str], by_jobs: Sequence[str], workdir: Path, log: Path) -> str:
    """`by_jobs` is what local jobs wrote, which the terminal has shown already."""
    text = "\n".join(said)
    if ours := re.search(r"^suntilt: (?!again: )(.*)", text, re.DOTALL | re.MULTILINE):
        return ours[1]
    if refused := _REFUSED.search(text):
        return f"SLURM refused a job ({' '.join(refused[1].split())}); the whole log is {log}"
    logs = [workdir / name for names in _FAILED_LOGS.findall(text) for name in names.split(", ")]
    for path in logs:
        with suppress(OSError):
            if cause := re.search(r"^suntilt: .*", path.read_text(errors="replace"), re.MULTILINE):
                unseen = "" if cause[0] in by_jobs else f" ({cause[0].removeprefix('suntilt: ')})"
                return f"a rule failed{unseen}; its log is {path}"
    if ended := _ENDED.search(text):
        return f"{ended[0]}; give the same command to go on (the whole log is {log})"
    start = next((n for n, line in enumerate(said) if _ERROR.match(line)), -2)
    error = " ".join(line.strip() for line in said[start:][:2])
    return f"the workflow stopped: {error} (the whole log is {log})"
