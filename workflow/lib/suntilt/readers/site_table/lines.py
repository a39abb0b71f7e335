"""Which rows below the header are sites, and which are blank, totals, comments or notes."""

import re
from collections.abc import Iterator
from itertools import islice

from suntilt.parsing.coordinates import parse_angle_deg
from suntilt.parsing.numerals import is_number
from suntilt.parsing.sheets import Row
from suntilt.parsing.text import listed, words
from suntilt.readers.site_table.columns import Columns

_TOTALS = {"total", "totals", "grand total", "sum", "mean", "average", "合计", "平均"}


def site_rows(columns: Columns, notes: list[str]) -> Iterator[tuple[int, Row]]:
    """Each with its number in the file."""
    passed_over: list[int] = []
    remarks: list[tuple[int, Row]] = []  # these are bad rows if a site follows them
    after_blank = False
    latitude, name = columns.fields.get("latitude", 0), columns.fields.get("site", 0)
    header = columns.sheet.head(columns.first_row)[-1]
    for number, row in islice(enumerate(columns.sheet.rows(), 1), columns.first_row, None):
        full = len(row) >= len(columns.headings)
        is_total = len(row) > name and row[name].strip().lower() in _TOTALS
        if is_total and not _names_data(row, columns):
            passed_over.append(number)
            continue
        if not (full and row[latitude][-1:].isdigit()):  # most rows need no closer look
            cells = [cell.strip() for cell in row]
            if not re.search(r"\w", "".join(cells)):
                after_blank = True
                continue
            is_comment = cells[0].startswith("#") and not (full and any(cells[1:]))
            if is_comment or (cells != header and _is_remark(cells, columns, after_blank)):
                columns.values.check_remark(
                    " ".join(cells), f"{columns.sheet.origin}, row {number}"
                )
                if not is_comment:
                    remarks.append((number, row))
                    continue
            if is_comment or cells == header:
                passed_over.append(number)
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
    if first[0] in "#*" or ":" in first:
        return True
    if columns.values.is_long and given.get("month") and sum(map(is_number, cells)):
        return False
    return not _may_be_a_town(given, columns) and (after_blank or len(first.split()) > 3)


def _may_be_a_town(given: dict[str, str], columns: Columns) -> bool:
    """'Santa Cruz de Tenerife' is as long as a remark, and may be all that its row needs."""
    if not given.get("place") or columns.values.parts:
        return False
    heading = columns.headings[columns.fields["place"]]
    return "latitude" not in columns.fields or words(heading) == "place"
