"""The rows of a table of sites, parsed a block at a time so that memory stays small."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np
import pandas as pd

from suntilt.errors import InputError
from suntilt.parsing.coordinates import parse_angle_deg
from suntilt.parsing.numerals import (
    is_gap,
    is_number,
    parse_numbers,
    thousands_marks,
    value_problem,
)
from suntilt.parsing.sheets import Row
from suntilt.parsing.text import listed, one_line, quoted
from suntilt.physics.arrays import Array
from suntilt.physics.calendar import MONTH_NAMES
from suntilt.radiation.place import RANGES, Place, Wanted, range_problem
from suntilt.radiation.units import runs_to_thousands
from suntilt.readers.headings import Quantity, field_factor, quantity_of
from suntilt.readers.site_table.columns import Columns

BLOCK_ROWS = 1000  # more would outlive young garbage collections, and make the full ones frequent
MOST_LISTED_ROWS = 50
_TOTALS = {"total", "totals", "grand total", "sum", "mean", "average", "合计", "平均"}
_TEXT_FIELDS = ("site", "file", "source", "units")


@dataclass
class Block:
    """Some rows as written. A coordinate or value that is not given is NaN."""

    rows: list[int]  # as numbered in the file
    text: dict[str, list[str]]  # site, file, source and units
    place: Array  # (row, 3): latitude, longitude, altitude_m
    ghi: Array
    dhi: Array
    problems: dict[int, str]  # by position in the block


def read_blocks(columns: Columns, notes: list[str], units: str | None = None) -> Iterator[Block]:
    numbered = _site_rows(columns, notes)
    marks = None
    while chunk := list(islice(numbered, BLOCK_ROWS)):
        marks = marks or _thousands_marks(columns, [row for _, row in chunk[:200]], units)
        yield _parse_block(columns, chunk, *marks)
    if marks is None:
        raise InputError(f"{columns.sheet.origin}: there are no sites below the header; add some.")


def bad_rows_error(origin: str, bad: pd.DataFrame, fix: str) -> InputError:
    """One error for a table with columns row, site and problem."""
    lines = [f"{origin}: {len(bad):,} bad {'row' if len(bad) == 1 else 'rows'}; {fix}."]
    for row, site, problem in bad.head(MOST_LISTED_ROWS).itertuples(index=False):
        lines.append(f"  row {row}{f' ({one_line(site, 60)})' if site else ''}: {problem}")
    if len(bad) > MOST_LISTED_ROWS:
        lines.append(f"  and {len(bad) - MOST_LISTED_ROWS:,} more")
    return InputError("\n".join(lines))


def _site_rows(columns: Columns, notes: list[str]) -> Iterator[tuple[int, Row]]:
    """Numbered rows, without blank ones, comments, totals, repeated headers and closing notes."""
    passed_over: list[int] = []
    remarks: list[tuple[int, Row]] = []  # these are bad rows if a site follows them
    after_blank = False
    latitude, name = columns.fields.get("latitude", 0), columns.fields.get("site", 0)
    header = columns.sheet.head(columns.first_row)[-1]
    for number, row in islice(enumerate(columns.sheet.rows(), 1), columns.first_row, None):
        full = len(row) >= len(columns.headings)
        if (
            len(row) > name
            and row[name].strip().lower() in _TOTALS
            and not _names_data(row, columns)
        ):
            passed_over.append(number)
            continue
        if not (full and row[latitude][-1:].isdigit()):  # most rows need no closer look
            cells = [cell.strip() for cell in row]
            if not re.search(r"\w", "".join(cells)):
                after_blank = True
                continue
            if cells == header or (cells[0].startswith("#") and not full):
                passed_over.append(number)
                continue
            if _is_remark(cells, columns, after_blank):
                remarks.append((number, row))
                continue
        if remarks:
            yield from remarks
            remarks = []
        after_blank = False
        yield number, row
    if passed_over := sorted(passed_over + [number for number, _ in remarks]):
        notes.append(f"Taken as a remark or total, not a site: row {listed(passed_over)}.")


def _names_data(row: Row, columns: Columns) -> bool:
    positions = (columns.fields.get(field, len(row)) for field in ("file", "source"))
    return any(row[at].strip() for at in positions if at < len(row))


def _is_remark(cells: Row, columns: Columns, after_blank: bool) -> bool:
    given = {field: cells[at] for field, at in columns.fields.items() if at < len(cells)}
    first = next(filter(None, cells))
    if "\n" in first:  # an open quotation mark has swallowed the rows below
        return False
    placed = abs(parse_angle_deg(given.get("latitude", ""), "latitude")) <= 90
    if placed or _names_data(cells, columns) or sum(map(is_number, cells)) > 1:
        return False
    return after_blank or first[0] in "#*" or ":" in first or len(first.split()) > 3


def _thousands_marks(columns: Columns, rows: list[Row], units: str | None) -> tuple[str, str]:
    """The marks for radiation and for altitude."""

    def cells(*positions: int | None) -> list[str]:
        return [row[at] for row in rows for at in positions if at is not None and at < len(row)]

    values = cells(*columns.ghi, *columns.dhi)
    large = runs_to_thousands((units,) if units else columns.units_of(columns.ghi))
    # Coordinates have no thousands, so even 39.950 shows the decimal mark.
    angles = [f"{cell}0" for cell in cells(*map(columns.fields.get, ("latitude", "longitude")))]
    heights = cells(columns.fields.get("altitude_m"))
    # Where the other columns use both marks for decimals, only the altitudes themselves can tell.
    for_heights = thousands_marks(values + angles + heights, True) or thousands_marks(heights, True)
    return thousands_marks(values, large), for_heights


def _parse_block(
    columns: Columns, chunk: list[tuple[int, Row]], value_marks: str, altitude_marks: str
) -> Block:
    width = len(columns.headings)
    problems: dict[int, str] = {}
    rows = [row for _, row in chunk]
    for at, row in enumerate(rows):
        if len(row) != width:
            if any(cell.strip() for cell in row[width:]) or columns.sheet.spaced:
                problems[at] = (
                    f"it has {len(row)} cells and the header has {width}; put quotation marks "
                    "round a name or number that holds the separator"
                )
            rows[at] = (row + [""] * width)[:width]
    table = list(zip(*rows, strict=True))
    blank = ("",) * len(rows)
    cells = {field: table[at] for field, at in columns.fields.items()}

    place = np.full((len(rows), 3), np.nan)
    for axis, field in enumerate(RANGES):
        if field in cells:
            factor = field_factor(columns.headings[columns.fields[field]])
            place[:, axis] = _coordinates(field, cells[field], factor, altitude_marks, problems)
    for at, label in enumerate(cells.get("parameter", ())):
        if quantity_of(label) not in (Quantity.GLOBAL, Quantity.RADIATION):
            problems.setdefault(at, f"{quoted(label)} is not global radiation; remove the row")
    ghi, dhi = (
        _values([table[at] for at in positions] or [blank] * 12, kind, value_marks, problems)
        for kind, positions in (("global", columns.ghi), ("diffuse", columns.dhi))
    )
    text = {field: [cell.strip() for cell in cells.get(field, blank)] for field in _TEXT_FIELDS}
    text["site"] = [name if name.isprintable() else one_line(name) for name in text["site"]]
    return Block([number for number, _ in chunk], text, place, ghi, dhi, problems)


def _coordinates(
    field: str, cells: Sequence[str], factor: float, altitude_marks: str, problems: dict[int, str]
) -> Array:
    values = parse_numbers(cells, altitude_marks if field == "altitude_m" else "") * factor
    low, high = RANGES[field]
    for at in np.flatnonzero(~((values >= low) & (values <= high))).tolist():
        cell = cells[at].strip()
        if not cell or is_gap(cell):
            continue
        if field == "altitude_m":
            values[at] = parse_numbers([cell.removesuffix("m")], altitude_marks)[0] * factor
        else:
            values[at] = parse_angle_deg(cell, field, factor)
        if not low <= values[at] <= high:
            problems.setdefault(at, range_problem(field, cell))
    return values


def _values(months: list[Sequence[str]], kind: str, marks: str, problems: dict[int, str]) -> Array:
    """Twelve columns as numbers. A row has all of its months or none."""
    if not any(map(any, months)):
        return np.full((len(months[0]), 12), np.nan)
    values = np.column_stack([parse_numbers(cells, marks) for cells in months])
    bad = ~(values >= 0)
    for at in np.flatnonzero(bad.any(axis=1)).tolist():
        if not bad[at].all() or not all(not cells[at] or is_gap(cells[at]) for cells in months):
            month = int(bad[at].argmax())
            problem = value_problem(months[month][at])
            problems.setdefault(at, f"{kind} for {MONTH_NAMES[month]} {problem}")
    return values + 0.0  # no -0.0


def wanted_at(block: Block, at: int) -> Wanted:
    place = Place(*(None if np.isnan(value) else value for value in block.place[at].tolist()))
    return Wanted(block.text["site"][at] or None, place)
