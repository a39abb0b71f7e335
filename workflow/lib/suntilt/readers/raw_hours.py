"""What each hourly format's `parse` returns, and what those formats share.

Formats label hours differently (EPW and TMY2 by their start, TMY3 by their end), so each gives
the start of the hour on the file's clock, and the step from it to the sun.
"""

import csv
import io
from typing import NamedTuple

import pandas as pd

from suntilt.radiation.place import Place

MID_HOUR_H = 0.5


class RawHours(NamedTuple):
    name: str
    place: Place
    data: pd.DataFrame  # ghi, dni and dhi, indexed by the start of the hour
    sun_offset_h: float


def comma_lines(text: str) -> list[str]:
    """Undo what a spreadsheet does: other separators, decimal commas, quotes and padding."""
    lines = [line for line in text.split("\n") if line.strip()]
    separator = max(",;\t", key=lines[len(lines) // 2].count)
    mark = " " if separator == "," else "."
    rows = csv.reader(lines, delimiter=separator)
    joined = (",".join(cell.strip().replace(",", mark) for cell in row) for row in rows)
    return [line.rstrip(",") for line in joined if line.strip(",")]


def stream(lines: list[str]) -> io.StringIO:
    return io.StringIO("\n".join(lines) + "\n")


def place_of(meta: dict, altitude_key: str = "altitude") -> Place:
    return Place(meta["latitude"], meta["longitude"], meta[altitude_key])
