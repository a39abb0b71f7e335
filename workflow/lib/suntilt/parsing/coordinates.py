"""Latitudes and longitudes as people write them."""

import math
import re

from suntilt.parsing.text import folded, words

# A lone O is in neither list: it is west in French, Spanish, Portuguese and Italian, and east in
# German and Dutch.
_SIDES = {
    "latitude": {
        1: "n north northern nord norte noord nordlich nordliche 北纬 北緯",
        -1: "s south southern sud sued sur sul z zuid sudlich sudliche 南纬 南緯",
    },
    "longitude": {
        1: "e east eastern est este l leste ost oost ostlich ostliche 东经 東経 東經",
        -1: "w west western ouest oeste ovest westlich westliche 西经 西経 西經",
    },
}
_SIGNS = {
    field: {word: sign for sign, names in sides.items() for word in names.split()}
    for field, sides in _SIDES.items()
}
SIDE_WORDS = "|".join(["o", *_SIGNS["latitude"], *_SIGNS["longitude"]])

_PART = r"(\d+(?:[.,]\d+)?)"
_SIDE = rf"({SIDE_WORDS})?"
_ANGLE = re.compile(
    rf"{_SIDE} ?([-+]?) ?{_PART}"
    rf"(?:(?: ?[°od:度] ?| ){_PART}(?:(?: ?['m:分] ?| ){_PART})?)?"
    rf" ?(?:[°'\"度分秒]|''|o(?= ?[nsew]$))? ?{_SIDE}"
)
_MARKS = str.maketrans("′’‘´`”“−–˚º()[]", "'''''\"\"--°°    ")
_DEGREES = re.compile(r"(?<![a-z])(?:decimal )?(?:deg(?:ree|re)?s?|grad(?:os|i)?|graus)\b\.?")
_FILLER = re.compile(r"\b(?:hemisphere|of (?:the )?(?:equator|greenwich)|wgs ?84)\b")


def side_sign(text: str, field: str) -> int | None:
    """The sign that a heading or a lone cell states: -1 for 'Latitude (°S)', 'Sul' or 'Oeste'.

    None if it names no side, or both, as 'N/S' does.
    """
    # 'South negative' describes the usual convention, and so states no side for the values.
    plain = re.sub(r"\b(?:neg\w*|minus) (?:for |is )?\w+|\w+ (?:is )?neg\w*", "", words(text))
    signs = {_SIGNS[field][word] for word in plain.split() if word in _SIGNS[field]}
    return signs.pop() if len(signs) == 1 else None


def parse_angle_deg(text: str, field: str, heading_sign: float = 1.0) -> float:
    """Decimal degrees, or degrees, minutes and seconds; NaN if neither, or if a word is left over.

    A side in the text, such as W, outranks the side that the heading gave.
    """
    if re.fullmatch(r"\s*\([\d.,\s]+\)\s*", text):  # a spreadsheet's negative, or only an aside
        return math.nan
    plain = _FILLER.sub("", folded(text[:100].translate(_MARKS)).translate(_MARKS))
    plain = " ".join(_DEGREES.sub("°", plain).split()).removesuffix(".")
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
