"""Latitudes and longitudes as people write them."""

import math
import re

from suntilt.parsing.text import folded

_SIGNS = {
    "latitude": {"n": 1, "north": 1, "北纬": 1, "s": -1, "south": -1, "南纬": -1},
    "longitude": {"e": 1, "east": 1, "东经": 1, "w": -1, "west": -1, "西经": -1},
}
_PART = r"(\d+(?:[.,]\d+)?)"
_SIDE = r"(north|south|east|west|[nsew]|[北南]纬|[东西]经)?"
_ANGLE = re.compile(
    rf"{_SIDE} ?([-+]?) ?{_PART}"
    rf"(?:(?: ?(?:[°od:度]|deg) ?| ){_PART}(?:(?: ?['m:分] ?| ){_PART})?)?"
    rf" ?(?:[°o'\"度分秒]|''|deg)? ?{_SIDE}"
)
_MARKS = str.maketrans("′’‘´`”“−–˚", "'''''\"\"--°")


def parse_angle_deg(text: str, field: str, heading_sign: float = 1.0) -> float:
    """Decimal degrees, or degrees, minutes and seconds; NaN if neither.

    A side in the text, such as W, outranks the side that the heading gave.
    """
    plain = " ".join(folded(text.translate(_MARKS)).translate(_MARKS).split())
    match = _ANGLE.fullmatch(plain)
    if not match:
        return math.nan
    before, sign, *written, after = match.groups()
    parts = [float(part.replace(",", ".")) for part in written if part]
    side = before or after
    if any(part >= 60 for part in parts[1:]) or any(part % 1 for part in parts[:-1]):
        return math.nan
    if (before and after) or (side and side not in _SIGNS[field]):
        return math.nan
    if side == "s" and "m" in plain:  # in 39d57m10s the s may be seconds or south
        return math.nan
    if side and sign == "-" and _SIGNS[field][side] > 0:
        return math.nan
    size_deg = sum(part / 60**place for place, part in enumerate(parts))
    if side:
        return _SIGNS[field][side] * size_deg
    return heading_sign * (-size_deg if sign == "-" else size_deg)
