"""The header of a table of sites: which column is which, and what the title above it says."""

import re
from collections import Counter
from dataclasses import dataclass

from suntilt.errors import InputError
from suntilt.parsing.file_bytes import Content
from suntilt.parsing.month_labels import month_in_heading
from suntilt.parsing.numerals import is_number
from suntilt.parsing.sheets import Row, Sheet, find_table
from suntilt.parsing.text import listed, quoted
from suntilt.physics.calendar import MONTH_NAMES
from suntilt.radiation.units import stated_units, units_in
from suntilt.readers.headings import Quantity, field_of, quantity_of, says_not_horizontal

_PLACE_UNIT = re.compile(r"\W*(deg\w*|°[NSEW]?|m|ft)\W*")
_USED_FIELDS = ("site", "latitude", "longitude", "altitude_m", "file", "source", "units")


@dataclass(frozen=True)
class Columns:
    sheet: Sheet
    first_row: int  # how many rows lie above the data
    headings: Row
    fields: dict[str, int]
    ghi: list[int]  # twelve positions, January first, or none
    dhi: list[int]
    title: str
    unused: list[str]

    def units_of(self, positions: list[int]) -> tuple[str, ...]:
        return stated_units(" ; ".join(self.headings[at] for at in positions), self.title)

    @property
    def corner_grid_step_deg(self) -> float | None:
        """The cell size, if the title says that coordinates are south-west corners (NASA SSE)."""
        match = re.search(
            r"(?:lower.left|south.?west) corner of a (\d+(?:\.\d+)?) ?x ?\1 degree",
            " ".join(self.title.lower().split()),
        )
        return float(match[1]) if match else None


def find_columns(content: Content) -> Columns:
    found = find_table(content, _header_row)
    if found is None:
        raise InputError(
            f"{content.origin}: no header with 'latitude' and 'longitude' was found; start the "
            "table with site,latitude,longitude and then jan to dec, or file, or source."
        )
    sheet, at = found
    head = sheet.head(at + 2)
    headings, first_row = head[at], at + 1
    while headings and not headings[-1]:
        headings.pop()
    fields = _fields(headings, sheet.origin)
    ghi, dhi = _month_columns(headings, sheet.origin)
    if len(head) > first_row and _is_unit_row(head[first_row], fields):
        below = head[first_row] + [""] * len(headings)
        headings = [f"{top} {unit}".strip() for top, unit in zip(headings, below, strict=False)]
        first_row += 1
    title = "\n".join(" ".join(row) for row in head[:at])
    if ghi:
        _check_title(title, sheet.origin)
    used = {*fields.values(), *ghi, *dhi}
    unused = [heading for at, heading in enumerate(headings) if heading and at not in used]
    return Columns(sheet, first_row, headings, fields, ghi, dhi, title, unused)


def _header_row(rows: list[Row]) -> int | None:
    for at, row in enumerate(rows):
        fields = {field_of(cell) for cell in row}
        named = fields >= {"site", "file"} or fields >= {"site", "source"}
        if (fields >= {"latitude", "longitude"} or named) and not _is_remark(row):
            return at
    return None


def _is_remark(row: Row) -> bool:
    """A title such as 'Sites by latitude, longitude and height' has a header's words too."""
    return any(cell.endswith(":") for cell in row) or "and" in row or "by" in row


def _is_unit_row(row: Row, fields: dict[str, int]) -> bool:
    stated = [cell for at, cell in enumerate(row) if at != fields.get("units")]
    if any(map(is_number, stated)):
        return False
    return any(units_in(cell) or _PLACE_UNIT.fullmatch(cell) for cell in stated)


def _fields(headings: Row, origin: str) -> dict[str, int]:
    names = [field_of(heading) for heading in headings]
    for name, count in Counter(names).items():
        if count > 1 and name in _USED_FIELDS and name != "site":
            raise InputError(f"{origin}: {count} columns give the {name}; keep one of them.")
    fields = {name: names.index(name) for name in (*_USED_FIELDS, "parameter") if name in names}
    plain = [heading.lower() for heading in headings]
    if "site" in plain:
        fields["site"] = plain.index("site")
    elif "site" not in fields and "id" in names:
        fields["site"] = names.index("id")
    return fields


def _month_columns(headings: Row, origin: str) -> tuple[list[int], list[int]]:
    groups: dict[Quantity, list[tuple[int, int]]] = {}
    for at, heading in enumerate(headings):
        if found := month_in_heading(heading):
            kind = quantity_of(found[1])
            groups.setdefault(kind, []).append((found[0].number, at))
    unnamed = groups.get(Quantity.RADIATION, []) + groups.get(Quantity.UNKNOWN, [])
    ghi = groups.get(Quantity.GLOBAL, [])
    if len(ghi) < 12:
        ghi = ghi + unnamed
    if groups and not ghi:
        example = headings[next(iter(groups.values()))[0][1]]
        raise InputError(
            f"{origin}: columns such as {quoted(example)} are not global radiation on the "
            "horizontal; give that in columns jan to dec, or remove them."
        )
    return _twelve(ghi, "global", origin), _twelve(
        groups.get(Quantity.DIFFUSE, []), "diffuse", origin
    )


def _twelve(columns: list[tuple[int, int]], kind: str, origin: str) -> list[int]:
    counts = Counter(month for month, _ in columns)
    repeated = [MONTH_NAMES[month] for month, count in counts.items() if count > 1]
    missing = [name for month, name in enumerate(MONTH_NAMES) if month not in counts]
    if columns and (repeated or missing):
        fault = f"repeat {listed(repeated)}" if repeated else f"lack {listed(missing)}"
        raise InputError(f"{origin}: the {kind} columns {fault}; give one for each month.")
    return [at for _, at in sorted(columns)]


def _check_title(title: str, origin: str) -> None:
    parameter = re.search(r"^Parameter: (.*)", title, re.MULTILINE)
    wrong = parameter and quantity_of(parameter[1]) in (Quantity.OTHER, Quantity.DIFFUSE)
    if wrong or says_not_horizontal(title):
        raise InputError(
            f"{origin}: the title says that the values are not global radiation on the "
            "horizontal; give those, or correct the title."
        )
