"""Where the months are in a table: down a column (long) or along a row (wide)."""

import re
from dataclasses import dataclass, field

from suntilt.errors import InputError
from suntilt.parsing.month_labels import (
    Month,
    month_in_heading,
    parse_month,
    parse_months,
    spreadsheet_date,
)
from suntilt.parsing.numerals import is_gap, is_number
from suntilt.parsing.sheets import Row, Sheet
from suntilt.parsing.text import quoted, words
from suntilt.radiation.units import units_in
from suntilt.readers.headings import field_of, is_summary
from suntilt.readers.quantities import Quantity, quantity_of, says_horizontal
from suntilt.readers.titles import stated_tilt_deg
from suntilt.readers.whole_years import Entry

_YEAR = re.compile(r"(?<![\d.])(?:1[89]|2[01])\d\d(?!\d)")
MOST_ROWS = 3000  # over 200 years, a month to a row


class Misaligned(InputError):
    """The text may have been split in the wrong way."""


@dataclass
class Table:
    """A table taken apart, whichever way round it was."""

    series: dict[str, list[Entry]] = field(default_factory=dict)  # by heading
    fields: dict[str, dict[str, str]] = field(default_factory=dict)  # field: {cell: heading}
    around: list[Row] = field(default_factory=list)  # the title and notes
    notes: list[str] = field(default_factory=list)

    def add(self, heading: str, entry: Entry) -> None:
        """A single year in a heading, as in 'GHI 2019', belongs to the month."""
        years = _YEAR.findall(heading)
        if len(years) == 1 and entry.month.year is None:
            heading = heading.replace(years[0], "")
            entry = entry._replace(month=Month(entry.month.number, int(years[0])))
        self.series.setdefault(" ".join(heading.split()), []).append(entry)

    def add_field(self, heading: str, cell: str) -> None:
        if cell:
            self.fields.setdefault(field_of(heading) or "", {})[cell] = heading


@dataclass(frozen=True)
class Layout:
    header: int  # -1 if there is none
    month_column: int | None  # None for a wide table


def locate(rows: list[Row]) -> Layout | None:
    for at, row in enumerate(rows):
        for name in ("month", "date"):
            for column, cell in enumerate(row):
                if sum(map(bool, row)) > 1 and field_of(cell) == name:
                    below = _column(rows[at + 1 : at + 6], column)
                    if any(parse_month(spreadsheet_date(cell)) for cell in below):
                        return Layout(at, column)
    for at, row in enumerate(rows):
        if _are_months([found[0] for found in _month_headings(row).values()], row):
            return Layout(at, None)
    for column in range(min(max(map(len, rows), default=0), 20)):
        cells = _column(rows, column)
        months = [month if sum(map(bool, row)) > 1 else None
                  for month, row in zip(parse_months(cells), rows, strict=True)]  # fmt: skip
        if _are_months(list(filter(None, months)), cells):
            first = next(at for at, month in enumerate(months) if month)
            return Layout(_header_above(rows, first), column)
    return None


def _are_months(months: list[Month], cells: Row) -> bool:
    """Small whole numbers could be values, so nearly all twelve must be there to count."""
    count = len({month.number for month in months})
    return count >= 10 or (count >= 6 and sum(map(is_number, cells)) < count)


def _header_above(rows: list[Row], first: int) -> int:
    for at in range(first - 1, -1, -1):
        cells = [cell for cell in rows[at] if cell.strip("-:= ")]
        # A line of units belongs to the headings above it.
        named_above = at > 0 and sum(map(bool, rows[at - 1])) >= max(len(cells), 2)
        if cells and not is_summary(cells[0]) and not (named_above and _are_units(cells)):
            return at if len(cells) > 1 or not rows[at][0] else -1
    return -1


def _are_units(cells: Row) -> bool:
    return any(map(units_in, cells)) and all(quantity_of(c) is not Quantity.GLOBAL for c in cells)


def _column(rows: list[Row], column: int) -> Row:
    return [_cell(row, column) for row in rows]


def _cell(row: Row, column: int) -> str:
    return row[column] if column < len(row) else ""


def _month_headings(row: Row, origin: str = "") -> dict[int, tuple[Month, str]]:
    found = {}
    for column, month in enumerate(parse_months(row, origin)):
        if heading := (month, "") if month else month_in_heading(row[column]):
            found[column] = heading
    return found


def twelve_numbers(rows: list[Row]) -> Table | None:
    """One row or one column of exactly twelve numbers, perhaps under or after a heading."""
    filled = [(f"row {at}", [*filter(None, row)]) for at, row in enumerate(rows, 1) if any(row)]
    if len(filled) > 1 and any(len(cells) > 1 for _, cells in filled):
        return None
    cells = [(cell, where) for where, row in filled for cell in row]
    heading = cells.pop(0)[0] if len(cells) == 13 and not is_number(cells[0][0]) else ""
    if len(cells) != 12 or not all(is_number(cell) for cell, _ in cells):
        return None
    entries = [Entry(Month(at), *cell) for at, cell in enumerate(cells)]
    return Table(
        {heading: entries}, notes=["The months are not named; January is taken to be first."]
    )


def take_apart(sheet: Sheet, layout: Layout) -> Table:
    rows = sheet.head(MOST_ROWS + 1)
    if len(rows) > MOST_ROWS and any(rows[-1]):
        raise InputError(
            f"{sheet.origin}: over {MOST_ROWS:,} rows is too many for one site's months; give a "
            "series a column of dates or days, or use `suntilt study` for many sites."
        )
    table = Table(around=rows[: max(layout.header, 0)])
    if layout.month_column is None:
        _wide(table, sheet, rows, layout.header)
    else:
        _long(table, sheet, rows, layout.header, layout.month_column)
    return table


def _long(table: Table, sheet: Sheet, rows: list[Row], header: int, month_column: int) -> None:
    body = rows[header + 1 :]
    months = parse_months([*map(spreadsheet_date, _column(body, month_column))], sheet.origin)
    first = next(at for at, month in enumerate(months) if month)
    headings = list(rows[header]) if header >= 0 else [""] * len(body[first])
    # Months have no hours, and 'Hh' is radiation on the horizontal.
    fields = [None if (name := field_of(heading)) == "hour" else name for heading in headings]
    for row in body[:first] if header >= 0 else []:
        if not any(map(is_number, row)):  # a second line of the header, such as the units
            headings = [f"{top} {_cell(row, at)}".strip() for at, top in enumerate(headings)]
    # A column with no heading before the months is a row number.
    used = [at > month_column and any(_column(body, at)) for at in range(len(headings))]
    year = None
    for number, (row, month) in enumerate(zip(body, months, strict=True), header + 2):
        if month is None or (header < 0 and sum(map(bool, row)) < 2):
            table.around.append(row)
            continue
        _check_width(sheet, number, row, headings)
        if "year" in fields:  # a merged cell holds the year in its first row only
            year = _year(_cell(row, fields.index("year")), sheet, number) or year
        month = Month(month.number, month.year or year)
        for at, heading in enumerate(headings):
            if fields[at] == "site" and words(heading) == "name" and parse_month(_cell(row, at)):
                continue  # the month's name
            if fields[at]:
                table.add_field(rows[header][at], _cell(row, at))
            elif at != month_column and (heading or used[at]):
                entry = Entry(month, _cell(row, at), f"row {number}")
                kind = _cell(row, fields.index("parameter")) if "parameter" in fields else ""
                table.add(f"{kind} {heading or f'column {at + 1}'}", entry)


def _wide(table: Table, sheet: Sheet, rows: list[Row], header: int) -> None:
    headings = rows[header]
    months = _month_headings(headings, sheet.origin)
    table.around.append([cell for at, cell in enumerate(headings) if at not in months])
    # Where the header comes again, the line above each says what the rows below it hold.
    caption = _caption(rows[:header]) * (headings in rows[header + 1 :])
    for number, row in enumerate(rows[header + 1 :], header + 2):
        if row == headings:
            caption = _caption(rows[: number - 1]) or caption
        if sum(is_number(_cell(row, at)) for at in months) < 3 or row == headings:
            table.around.append(row)
            continue
        row = _with_label_joined(row, headings, min(months)) if sheet.spaced else row
        _check_width(sheet, number, row, headings)
        label, plane = [], ""
        for at, heading in enumerate(headings):
            cell, name = _cell(row, at), field_of(heading)
            if at in months or is_gap(cell):
                continue
            if name in ("site", "id", "latitude", "longitude", "altitude_m", "side", "source"):
                table.add_field(heading, cell)
            elif name == "tilt":
                tilt_deg = stated_tilt_deg(f"tilt {cell}")
                plane = "horizontal" if tilt_deg == 0 else f"tilt {cell}"
            elif not is_number(cell) or (at < min(months) and _YEAR.fullmatch(cell)):
                label.append(cell)
        if quantity_of(" ".join(label)) is Quantity.UNKNOWN:
            label.insert(0, caption)
        for at, (month, rest) in months.items():
            heading = " ".join([*label, rest])
            heading += f" {plane}" * (not says_horizontal(heading))
            table.add(heading, Entry(month, _cell(row, at), f"row {number}"))


def _caption(above: list[Row]) -> str:
    cells = next(([*filter(None, row)] for row in reversed(above) if any(row)), [])
    is_caption = len(cells) == 1 and quantity_of(cells[0]) is not Quantity.UNKNOWN
    return cells[0] if is_caption else ""


def _with_label_joined(row: Row, headings: Row, label_columns: int) -> Row:
    """In a table split at spaces, a label of several words is several cells."""
    first = next(at for at, cell in enumerate(row) if is_number(cell))
    if label_columns == 1 and first > 1 and len(row) - first + 1 == len(headings):
        return [" ".join(row[:first]), *row[first:]]
    return row


def _check_width(sheet: Sheet, number: int, row: Row, headings: Row) -> None:
    width = max((at + 1 for at, heading in enumerate(headings) if heading), default=len(headings))
    if any(map(is_number, row[width:])) or (sheet.spaced and len(row) != len(headings)):
        raise misaligned_error(sheet, number, width)


def misaligned_error(sheet: Sheet, number: int, width: int) -> Misaligned:
    return Misaligned(
        f"{sheet.origin}, row {number}: its cells do not line up with the header's {width}; give "
        "each column a heading, and separate them with semicolons if numbers have decimal commas."
    )


def _year(cell: str, sheet: Sheet, number: int) -> int | None:
    if re.fullmatch(r"\d{1,4}([.,]0*|年)?", cell):
        return int(re.split(r"\D", cell)[0])
    if re.fullmatch(r"[12][.,' ]\d{3}", cell):
        return int(cell[0] + cell[2:])
    if is_number(cell):
        raise InputError(f"{sheet.origin}, row {number}: {quoted(cell)} is not a year; correct it.")
    return None
