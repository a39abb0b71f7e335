"""The coordinates that a table gives for itself, in its columns or in the lines around it."""

import math
import re

from suntilt.errors import InputError
from suntilt.parsing.coordinates import SIDE_WORDS, parse_angle_deg, side_sign
from suntilt.parsing.numerals import is_gap, parse_number
from suntilt.parsing.text import folded, pattern, quoted, words
from suntilt.radiation.place import RANGES, Place, range_problem, wrapped_longitude
from suntilt.readers.headings import PLACE_NAMES, field_factor, field_of

Fields = dict[str, dict[str, str]]  # field: {cell: heading}

_ANY_NAME = "|".join(PLACE_NAMES.values())
# The value runs to the next name, so that no word beside it is dropped.
_STATED = {
    field: pattern(
        rf"(?P<label>(?:\b(?:{SIDE_WORDS})(?<=\w\w) )?(?<![^\W\d])(?:{names})(?![^\W\d])\.?"
        rf"(?: ?[(\[][^)\]]*[)\]]| (?:{SIDE_WORDS})(?= ?[:=\t]))?)[\s:=]*"
        rf"(?P<value>(?:(?:{SIDE_WORDS}) ?)?[-−–+]? ?\d.*?)"
        rf"(?=[\s,;/|]+(?:and )?(?:(?:{_ANY_NAME}|time ?zone)\b|[^\W\d]{{3,}} ?[:=])|$)"
    )
    for field, names in PLACE_NAMES.items()
}
_PAIR = pattern(
    rf"(?:\b(?:{PLACE_NAMES['latitude']}) ?[/,\t] ?(?:{PLACE_NAMES['longitude']})|\bcoordinates)"
    r"[\s:=]+(.+?)(?:, | ?[;/\t] ?|(?<=\.\d\d)\d*,|(?<=[ns]) )(.+)"
)
_POWER_ELEVATION = re.compile(r"^(elevation) from .*?=")
_HEIGHT = re.compile(r"([-+]?\d(?:[\d.,']| (?=\d{3}))*)\s*(.*)")


def stated_place(lines: list[str], fields: Fields, origin: str) -> tuple[Place, str]:
    """The place, and either why its coordinates cannot be read or what was guessed of them."""
    plain = [_POWER_ELEVATION.sub(r"\1:", folded(line.replace("º", "°"))) for line in lines]
    plain = [_PAIR.sub(r"lat: \1 lon: \2", line) for line in plain]
    facts = [re.split(r"[:=\t]", line, maxsplit=1) for line in plain]
    sides = [*fields.get("side", ()), *(fact[-1] for fact in facts if field_of(fact[0]) == "side")]
    values: dict[str, float] = {}
    doubts: dict[str, str] = {}
    for field in RANGES:
        found = (_STATED[field].search(line) for line in plain)
        stated = [(match["value"].strip(" ,;"), match["label"]) for match in found if match]
        columns = [pair for pair in fields.get(field, {}).items() if not is_gap(pair[0])]
        for cell, label in columns or stated:
            if field == "altitude_m":
                value, doubt = _height(cell, label), ""
            else:
                value, doubt = _angle(field, cell, " ".join([label, *sides]))
            if not math.isnan(value):
                values[field], doubts[field] = value, doubt
                break
            if columns:
                raise InputError(f"{origin}: {range_problem(field, cell)}.")
            if field != "altitude_m":
                doubts.setdefault(field, f"Its {field}, {quoted(cell)}, cannot be read.")
    if not {"latitude", "longitude"} <= set(values):
        unread = [doubt for field, doubt in doubts.items() if field not in values]
        return Place(altitude_m=values.get("altitude_m")), " ".join(unread)
    return Place(**values), " ".join(filter(None, doubts.values()))


def _angle(field: str, cell: str, label: str) -> tuple[float, str]:
    """The angle, and what was guessed of its side."""
    sign, doubt = side_sign(label, field) or 1, ""
    if field == "longitude" and re.search(r"(?<![a-z])o\b", folded(f"{label} {cell}")):
        german_or_dutch = re.search(r"lae?nge|lengte", words(label))
        side, sign = ("east", 1) if german_or_dutch else ("west", -1)
        cell = re.sub(r"(?<![a-z])o\b", side, folded(cell))
        doubt = f"The 'O' of the longitude is taken to mean {side}."
    angle_deg = parse_angle_deg(cell, field, sign)
    if sign < 0 < angle_deg and parse_angle_deg(cell, field) < 0:  # as in '(°S): -12'
        side = "south" if field == "latitude" else "west"
        return -angle_deg, f"The {field} is both negative and marked {side}; {side} is taken."
    return float(wrapped_longitude(angle_deg)) if field == "longitude" else angle_deg, doubt


def _height(cell: str, label: str) -> float:
    match = _HEIGHT.fullmatch(cell.strip())
    if not match or re.match(r"°|deg|km", match[2]):  # the sun has an elevation too
        return math.nan
    number, factor = match[1].rstrip(".,"), field_factor(f"{label} {match[2]}")
    grouped_m = parse_number(number, ".,") * factor
    height_m = (
        grouped_m if abs(grouped_m) <= RANGES["altitude_m"][1] else parse_number(number) * factor
    )
    return math.nan if height_m <= -999 else height_m  # a fill value
