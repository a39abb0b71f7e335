"""Numbers as people write them.

'1,234' and '1.234' can each mean two things. The other cells of the table decide; failing that,
the size that the quantity has. A wrong choice is out by a thousand, which the checks refuse.
"""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from suntilt.parsing.text import folded, quoted
from suntilt.physics.arrays import Array

_HUGE = 1e30
_GAPS = {"", "-", "--", "—", "?", "na", "n/a", "nan", "#n/a", "null", "none"}
_FILL = re.compile(r"-9+(\.[09]*)?|-9900(\.0*)?")
_PLAIN = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,' ’])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?")
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")


def _tidy(cell: str) -> str:
    return folded(cell[:100]).replace("−", "-").lstrip("'")


def is_gap(cell: str) -> bool:
    return _tidy(cell) in _GAPS


def is_fill(cell: str) -> bool:
    return bool(_FILL.fullmatch(_tidy(cell).replace(",", ".")))


def is_number(cell: str) -> bool:
    return not math.isnan(parse_number(cell))


def thousands_marks(cells: Iterable[str], large: bool | None) -> str:
    """Which of point and comma group thousands in this table. `large` values run to thousands."""
    decimal_marks: set[str] = set()
    for cell in map(_tidy, cells):
        if _EITHER.fullmatch(cell):
            continue
        if grouped := _GROUPED.fullmatch(cell):
            decimal_marks.add(grouped[2] or {".": ",", ",": "."}.get(grouped[1], ""))
        elif _PLAIN.fullmatch(cell):
            if large is None and len(cell) == 3 and cell.isdigit():  # 987 beside 1,234
                large = True
            decimal_marks.update(mark for mark in ".," if mark in cell)
    decimal_marks.discard("")
    if decimal_marks or large:
        return "".join(mark for mark in ".," if mark not in decimal_marks)
    return ""


def parse_number(cell: str, thousands: str = "") -> float:
    """NaN for anything that is not a finite number."""
    text = _tidy(cell)
    grouped = _GROUPED.fullmatch(text)
    if grouped and (grouped[1] in thousands or not _EITHER.fullmatch(text)):
        text = text.replace(grouped[1], "")
    elif not _PLAIN.fullmatch(text):
        return math.nan
    number = float(text.replace(",", "."))
    return number if abs(number) < _HUGE else math.nan


def parse_numbers(cells: Sequence[str], thousands: str = "") -> Array:
    """`parse_number` for a column, quickly where its cells are plain."""
    joined = "\0".join(cells)
    if not any(mark in joined for mark in thousands + "_"):  # float() would accept 1_0
        with suppress(ValueError):
            plain = joined.replace(",", ".").split("\0")
            numbers = np.array([float(cell) if cell else math.nan for cell in plain])
            return np.where(abs(numbers) < _HUGE, numbers, np.nan).reshape(len(cells))
    parsed = {cell: parse_number(cell, thousands) for cell in set(cells)}
    return np.array([parsed[cell] for cell in cells], dtype=float)


def value_problem(cell: str) -> str:
    """Why this cell is not an amount of radiation, and what to do."""
    if is_gap(cell):
        return "has no value; fill in the gap"
    if cell.strip().startswith("="):
        return "is a formula with no result; open the file in a spreadsheet and save it"
    if is_fill(cell):
        return f"is the fill value {cell.strip()}, which marks a gap; put in a real value"
    if is_number(cell):
        return f"is negative ({cell.strip()}); correct it"
    return f"is text ({quoted(cell)}); write a plain number"
