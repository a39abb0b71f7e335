"""Which side of the equator and of Greenwich a table means, by a heading or by a column."""

import re
from itertools import islice
from typing import NamedTuple

from suntilt.parsing.coordinates import SIDE_WORDS, parse_angle_deg, side_sign
from suntilt.parsing.numerals import is_number, parse_number
from suntilt.parsing.sheets import Row, Sheet
from suntilt.parsing.text import quoted, words
from suntilt.readers.headings import field_factor, field_of

_COMPASS = {"latitude": ("north", "south"), "longitude": ("east", "west")}
_NAMES_A_SIDE = re.compile(
    rf"\b(hemis\w*|emisfero|halbkugel|ns|sn|ew|we|lat\w*|lon\w*)\b|半球"
    rf"|^({SIDE_WORDS})( or)? ({SIDE_WORDS})$"
)


class Side(NamedTuple):
    sign: float = 1.0  # of a positive number
    minus_sign: float | None = -1.0  # of a negative number; None if that is in doubt
    column: int | None = None  # where each row states its side

    def angle_deg(self, cell: str, stated: str, field: str) -> float:
        """NaN if the cell is no angle, or its side is in doubt."""
        plain = f"{parse_number(cell):.12f}" if is_number(cell) else cell  # with no exponent
        angle_deg = parse_angle_deg(f"{plain} {stated}", field, self.sign)
        if stated or not _is_negative(cell):
            return angle_deg
        return abs(angle_deg) * (self.minus_sign or float("nan"))


def side_columns(headings: Row, body: list[Row]) -> dict[int, str]:
    """Columns that hold N and S, or E and W, with the coordinate that each could belong to."""
    found = {}
    for at, heading in enumerate(headings):
        cells = [words(row[at]) for row in body if row[at] and row[at] != heading]
        sides = [cell for cell in cells if re.fullmatch(SIDE_WORDS, cell)]
        if 2 * len(sides) > len(cells) and field_of(heading) != "site":
            of_latitude = sum(side_sign(cell, "latitude") is not None for cell in sides)
            found[at] = "latitude" if 2 * of_latitude > len(sides) else "longitude"
    return found


def find_sides(
    sheet: Sheet,
    first_row: int,
    headings: Row,
    fields: dict[str, int],
    candidates: dict[int, str],
    guesses: list[str],
) -> dict[str, Side]:
    sides: dict[str, Side] = {}
    for field in [field for field in _COMPASS if field in fields]:
        at, side = fields[field], Side()
        if field_factor(headings[at]) < 0:
            cells = [row[at] for row in islice(sheet.rows(), first_row, None) if len(row) > at]
            side = _reversed_side(field, headings[at], cells, guesses)
        for column in [column for column, of in candidates.items() if of == field]:
            heading = headings[column]
            between = at < column < fields.get("longitude", 0)
            if _NAMES_A_SIDE.search(words(heading)) or (abs(column - at) == 1 and not heading):
                side = side._replace(column=column)
            elif between or _follows_suit(column, at, sides, fields):
                side = side._replace(column=column)
                guesses.append(f"The column {quoted(heading)} is taken as the {field}'s side.")
            elif side.column is None:  # it may as well be the way that a roof faces
                name = "/".join(word[0].upper() for word in _COMPASS[field])
                guesses.append(
                    f"The column {quoted(heading)} is not taken as the {field}'s side; if it is "
                    f"that, head it {name}."
                )
        sides[field] = side
    return sides


def _follows_suit(column: int, at: int, sides: dict[str, Side], fields: dict[str, int]) -> bool:
    """The longitude's side stands where the latitude's does."""
    return "latitude" in sides and sides["latitude"].column == fields["latitude"] + column - at


def _reversed_side(field: str, heading: str, cells: list[str], guesses: list[str]) -> Side:
    """Under '°S', a minus may turn south into north, or only say south once more."""
    usual, reverse = _COMPASS[field]
    if not any(map(_is_negative, cells)):
        return Side(-1.0)
    if not any(parse_number(cell) > 0 for cell in cells):
        guesses.append(f"The negative numbers under {quoted(heading)} are taken as {reverse}.")
        return Side(-1.0)
    if field == "latitude":  # the wrong choice would turn a panel away from the sun
        return Side(-1.0, None)
    guesses.append(
        f"Under {quoted(heading)}, positive numbers are taken as {reverse} and negative as {usual}."
    )
    return Side(-1.0, 1.0)


def _is_negative(cell: str) -> bool:
    """With a minus, and no side of its own."""
    is_signed = cell.strip().lstrip("'").startswith(("-", "−", "–"))
    return is_signed and not re.search(rf"(?<![a-z])({SIDE_WORDS})$", words(cell))
