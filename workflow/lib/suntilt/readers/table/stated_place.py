"""The coordinates that a monthly table gives for itself."""

import math
import re

from suntilt.errors import InputError
from suntilt.parsing.coordinates import parse_angle_deg
from suntilt.parsing.numerals import is_gap, parse_number
from suntilt.radiation.place import RANGES, Place, range_problem
from suntilt.readers.headings import field_factor
from suntilt.readers.table.month_layouts import Table

_STATED = {
    "latitude": r"\blat(?:itude)?\b",
    "longitude": r"\blon(?:g|gitude)?\b",
    "altitude_m": r"\b(?:elevation|altitude)\b",
}
_STATED_VALUE = (
    r"\.?(?P<unit> ?\([^)]*\))?[\s:=]+(?P<value>[-−+NSEW]? ?\d[\d.,°º'′\"″ ]*(?:[NSEW]\b|ft|feet)?)"
)


def stated_place(table: Table, origin: str) -> Place:
    """From columns, or from lines such as 'Latitude (decimal degrees): 46.025'."""
    text = "\n".join("\t".join(row) for row in table.around)
    text = re.sub(r"(?<=\d)\t(?=\d)", ",", text)  # a number that was split at its comma
    values: list[float | None] = []
    for field in RANGES:
        value = math.nan
        if match := re.search(_STATED[field] + _STATED_VALUE, text, re.IGNORECASE):
            value = _coordinate(field, match["value"].strip(" ,."), match["unit"] or "")
        for cell, heading in table.fields.get(field, {}).items():
            if not is_gap(cell) and math.isnan(value := _coordinate(field, cell, heading)):
                raise InputError(f"{origin}: {range_problem(field, cell)}.")
        values.append(None if math.isnan(value) else value)
    # One angle alone is more likely half of a line such as 'Lat/Lon: 45, 8'.
    return Place(altitude_m=values[2]) if None in values[:2] else Place(*values)


def _coordinate(field: str, cell: str, heading: str) -> float:
    if field != "altitude_m":
        return parse_angle_deg(cell, field, field_factor(heading))
    number = re.sub(r"\s*(m|ft|feet)$", "", cell)
    factor = field_factor(f"{heading} {cell.removeprefix(number)}")
    grouped_m = parse_number(number, ".,") * factor
    return grouped_m if abs(grouped_m) <= RANGES[field][1] else parse_number(number) * factor
