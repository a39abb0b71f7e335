"""Compare the numbers of two runs, which on different machines need not be the same bytes."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from suntilt.audit.manifest import read_manifest
from suntilt.errors import InputError
from suntilt.tables import read_table

_SHOWN_PER_COLUMN = 3
_ROW_NAMES = ("paper", "item", "row", "column", "site", "latitude_deg", "mount", "season", "day")


def moved(
    folder: Path, other: Path, tolerance: float, other_name: str = "", chunks: bool = False
) -> Iterator[str]:
    """A line for each number that moved by more than `tolerance` of its size, or of 1 if less.

    Chunks can be compared only if they are of one size. The joined tables hold their rows anyway.
    """
    ours, theirs = _table_names(folder), _table_names(other)
    for name in sorted(ours | theirs):
        if name.startswith("chunks/") and not (chunks and name in ours and name in theirs):
            continue
        if name not in ours or not (folder / name).is_file():
            yield f"absent: {name} is not in {folder}"
        elif name not in theirs or not (other / name).is_file():
            yield f"absent: {name} is not in {other_name or other}"
        elif (folder / name).read_bytes() != (other / name).read_bytes():
            yield from _moved_cells(name, _read(folder / name), _read(other / name), tolerance)


def _table_names(folder: Path) -> set[str]:
    return {name for name in read_manifest(folder)["files"] if name.endswith(".csv")}


def _read(path: Path) -> pd.DataFrame:
    try:
        return read_table(path)
    except ValueError as error:
        raise InputError(f"{path} is no longer a table that can be read") from error


def _moved_cells(
    name: str, ours: pd.DataFrame, theirs: pd.DataFrame, tolerance: float
) -> Iterator[str]:
    if len(ours) != len(theirs):
        yield f"moved: {name} has {len(ours)} rows against {len(theirs)}"
        return
    for column in ours.columns.symmetric_difference(theirs.columns):
        yield f"absent: {name} has the column {column} in only one of the runs"
    for column in ours.columns.intersection(theirs.columns):
        a, b = ours[column], theirs[column]
        if pd.api.types.is_numeric_dtype(a) and pd.api.types.is_numeric_dtype(b):
            size = np.maximum(np.maximum(a.abs(), b.abs()), 1)
            close = abs(a.astype(float) - b.astype(float)) <= tolerance * size
            same = (a == b) | (close & np.isfinite(size))
        else:
            same = a == b
        rows = np.flatnonzero(~(same | (a.isna() & b.isna())))
        for row in rows[:_SHOWN_PER_COLUMN]:
            label = " ".join(str(ours[key][row]) for key in _ROW_NAMES if key in ours)
            where = f"line {row + 2}" + (f" ({label})" if label else "")
            yield f"moved: {name}, {where}, {column}: {a[row]} against {b[row]}"
        if len(rows) > _SHOWN_PER_COLUMN:
            yield f"moved: {name}, {column}: {len(rows) - _SHOWN_PER_COLUMN} more rows"
