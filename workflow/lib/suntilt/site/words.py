"""Angles and months, from and to words."""

import calendar
import math
import re
from collections.abc import Sequence
from contextlib import suppress

from suntilt.compass import POINTS
from suntilt.errors import InputError
from suntilt.parsing.coordinates import parse_angle_deg
from suntilt.physics.calendar import MONTH_NAMES, MONTHS
from suntilt.radiation.place import range_problem

_BY_INITIALS = {"".join(word[0] for word in point.split("-")): point for point in POINTS}


def parse_coordinate(text: str | None, field: str) -> float | None:
    """A latitude or longitude, written in any way that a table may have it."""
    if text is None:
        return None
    with suppress(ValueError):
        return float(text)
    if math.isnan(angle_deg := parse_angle_deg(text, field)):
        raise InputError(range_problem(field, text))
    return angle_deg


def parse_azimuth(text: str) -> float:
    """Degrees clockwise from north, or a point of the compass."""
    letters = re.sub(r"[\s_-]", "", text.lower())
    for number, (initials, point) in enumerate(_BY_INITIALS.items()):
        if letters in (initials, point.replace("-", "")):
            return 45.0 * number
    try:
        return float(text)
    except ValueError:
        raise InputError(f"azimuth {text!r} is neither degrees nor a direction like SW") from None


def parse_months(text: str) -> list[int]:
    """'nov-feb', '6,7,8' or 'Jan, Mar-May', as numbers from 1."""
    months: list[int] = []
    for part in re.split(r"[,;]", text):
        ends = [_month(word.strip().lower()) for word in re.split(r"[-–]", part, maxsplit=1)]
        months += [(ends[0] + step) % 12 + 1 for step in range((ends[-1] - ends[0]) % 12 + 1)]
    return months


def _month(word: str) -> int:
    for number, short in enumerate(MONTHS):
        spelt = word.startswith(short) and calendar.month_name[number + 1].lower().startswith(word)
        if spelt or word.lstrip("0") == str(number + 1):
            return number
    raise InputError(f"{word!r} is not a month; give months like nov-feb or 6,7,8")


def month_list(months: Sequence[int]) -> str:
    return ", ".join(MONTH_NAMES[month - 1] for month in months)
