"""A table of one site's monthly radiation: which series to use, in what unit, and for where."""

import re

from suntilt.errors import InputError
from suntilt.parsing.file_bytes import Content
from suntilt.parsing.month_labels import Month
from suntilt.parsing.numerals import is_number, thousands_marks
from suntilt.parsing.sheets import Row, find_table
from suntilt.parsing.text import listed, one_line, quoted
from suntilt.radiation.reading import Reading
from suntilt.radiation.units import runs_to_thousands, stated_units
from suntilt.readers.headings import (
    Quantity,
    is_summary,
    quantity_of,
    says_not_horizontal,
)
from suntilt.readers.table.month_layouts import Table, locate, take_apart
from suntilt.readers.table.stated_place import stated_place
from suntilt.readers.whole_years import Entry, by_year, check_same_months

MOST_ROWS = 3000  # over 200 years, a month to a row


def read_monthly_table(content: Content, units: str | None = None) -> Reading:
    """`units` is what the user gave, which here only helps to read numbers such as 1,234."""
    origin, table, notes = _find(content)
    context = "\n".join(" ".join(row) for row in table.around)
    _check_one_site(table, origin)
    kinds: dict[Quantity, list[str]] = {kind: [] for kind in Quantity}
    for heading, entries in table.series.items():
        kind = quantity_of(heading)
        if any(is_number(entry.cell) for entry in entries) or kind is Quantity.GLOBAL:
            kinds[kind].append(heading)
    heading = _global_heading(table, kinds, context, origin, notes)
    ghi_units = stated_units(" ; ".join([heading, *table.fields.get("units", [])]), context)

    large = runs_to_thousands((units,) if units else ghi_units)
    numbers = [e.cell for name in [heading, *kinds[Quantity.DIFFUSE]] for e in table.series[name]]
    thousands = thousands_marks(numbers, large)
    years, ghi, year_notes = by_year(table.series[heading], origin, thousands)
    dhi, dhi_units = None, ghi_units
    if kinds[Quantity.DIFFUSE]:
        diffuse = _only(table, kinds[Quantity.DIFFUSE], "diffuse", origin)
        dhi = by_year(table.series[diffuse], origin, thousands)[1]
        dhi_units = stated_units(diffuse)
        check_same_months(ghi, dhi, origin)
    elif kinds[Quantity.DIFFUSE_SHARE]:
        diffuse = _only(table, kinds[Quantity.DIFFUSE_SHARE], "the diffuse share", origin)
        share = by_year(table.series[diffuse], origin)[1]
        check_same_months(ghi, share, origin)
        dhi = ghi * share / (100 if re.search("%|percent", diffuse.lower()) else 1)
    if unused := [quoted(other) for other in kinds[Quantity.UNKNOWN] if other != heading]:
        notes.append(f"Not recognised, and not used: {listed(unused)}.")
    names = list(table.fields.get("site", []))
    return Reading(
        origin,
        ghi,
        dhi,
        years,
        ghi_units,
        dhi_units,
        place=stated_place(table, origin),
        name=one_line(names[0]) if names else None,
        notes=(*content.notes, *notes, *year_notes),
    )


def _find(content: Content) -> tuple[str, Table, list[str]]:
    if found := find_table(content, locate):
        sheet, layout = found
        rows = sheet.head(MOST_ROWS + 1)
        if len(rows) > MOST_ROWS and any(rows[-1]):
            raise InputError(
                f"{sheet.origin}: over {MOST_ROWS:,} rows is too many for one site's months; "
                "average hourly or daily values by month, or use `suntilt study` for many sites."
            )
        return sheet.origin, take_apart(sheet, rows, layout), []
    if bare := find_table(content, _twelve_numbers):
        return bare[0].origin, bare[1], ["The months are not named; January is taken to be first."]
    raise InputError(
        f"{content.origin}: no months were found; give a table with the columns month and ghi, "
        "or jan to dec, or an EPW, TMY, PVGIS or NASA POWER file."
    )


def _twelve_numbers(rows: list[Row]) -> Table | None:
    """One row or one column of exactly twelve numbers, perhaps under or after a heading."""
    filled = [(f"row {at}", [*filter(None, row)]) for at, row in enumerate(rows, 1) if any(row)]
    if len(filled) > 1 and any(len(cells) > 1 for _, cells in filled):
        return None
    cells = [(cell, where) for where, row in filled for cell in row]
    heading = cells.pop(0)[0] if len(cells) == 13 and not is_number(cells[0][0]) else ""
    if len(cells) != 12 or not all(is_number(cell) for cell, _ in cells):
        return None
    return Table({heading: [Entry(Month(at), *cell) for at, cell in enumerate(cells)]})


def _check_one_site(table: Table, origin: str) -> None:
    for field in ("site", "id", "latitude", "longitude"):
        cells = list(table.fields.get(field, []))
        if len({cell.casefold() for cell in cells}) > 1:
            raise InputError(
                f"{origin}: it holds several sites ({listed(map(quoted, cells), 3)}); keep one, "
                "or use `suntilt study` with a row for each."
            )
    if len({stated_units(cell) for cell in table.fields.get("units", [])}) > 1:
        raise InputError(f"{origin}: the rows are in different units; convert them to one.")


def _global_heading(
    table: Table, kinds: dict[Quantity, list[str]], context: str, origin: str, notes: list[str]
) -> str:
    named = kinds[Quantity.GLOBAL] or kinds[Quantity.RADIATION] or kinds[Quantity.UNKNOWN]
    heading = _only(table, named, "global", origin) if named else ""
    parameters = table.fields.get("parameter", {})
    wrong = [cell for cell in parameters if quantity_of(cell) in (Quantity.OTHER, Quantity.DIFFUSE)]
    # A heading that does not say what it holds leaves that to the title.
    title = f"{context} {' '.join(table.series)}"
    unmistakable = re.search(r"\(h\)|sw_dwn|globhor", heading, re.IGNORECASE)
    if says_not_horizontal(f"{context} {heading}") and not unmistakable:
        wrong.append(context)
    if re.search("diffus", context, re.I) and not re.search("glob|ghi|total", title, re.I):
        wrong += [] if kinds[Quantity.GLOBAL] or kinds[Quantity.DIFFUSE] else [context]
    if wrong or not named:
        found = quoted(wrong[0]) if wrong else listed(map(quoted, table.series)) or "no values"
        raise InputError(
            f"{origin}: it has no global radiation on the horizontal (found {found}); tilted, "
            "direct or diffuse values cannot stand in, so give that, headed 'ghi'."
        )
    if not kinds[Quantity.GLOBAL]:
        what = quoted(heading) if heading else "The only series"
        notes.append(f"{what} is taken to be global radiation on the horizontal.")
    return heading


def _only(table: Table, headings: list[str], kind: str, origin: str) -> str:
    """The one heading, passing over a mean that stands beside its years."""
    undated = [heading for heading in headings if not table.series[heading][0].month.year]
    if len(undated) < len(headings):
        headings = [name for name in headings if not (name in undated and is_summary(name))]
    if len(headings) > 1:
        raise InputError(
            f"{origin}: {listed(map(quoted, headings))} could each be {kind}; keep one, or head "
            "only global on the horizontal 'ghi' and only diffuse 'dhi'."
        )
    return headings[0]
