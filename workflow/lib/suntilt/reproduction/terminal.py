"""The verdicts, as the command prints them. It needs no pandas, so an idle run ends soon."""

import csv
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path


def first_sentence(summary: str) -> str:
    """It is on the paper's numbers, and the others are on its conclusions."""
    return re.split(r"(?<=\.) (?=[A-Z])", summary)[0]


def verdict_lines(results: Path, width: int) -> Iterator[str]:
    runs = _rows(results / "robustness.csv")
    for row in _rows(results / "verdicts.csv"):
        own = [run for run in runs if run["paper"] == row["paper"]]
        tried = {run["conclusion"] for run in own}
        robust = tried - {run["conclusion"] for run in own if run["holds"] != "True"}
        yield (
            f"{row['paper']}: {row['verdict']}. "
            f"Of its {len(tried)} conclusions, {len(robust)} held under every choice."
        )
        finding = first_sentence(row["summary"])
        yield from textwrap.wrap(finding, width, initial_indent="  ", subsequent_indent="  ")


def _rows(table: Path) -> list[dict[str, str]]:
    with table.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))
