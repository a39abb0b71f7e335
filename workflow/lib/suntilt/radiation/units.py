"""The units that monthly radiation comes in, and how people spell them."""

import re

import numpy as np
from numpy.typing import ArrayLike

from suntilt.errors import InputError
from suntilt.parsing.text import quoted, words
from suntilt.physics.arrays import Array
from suntilt.physics.calendar import DAYS_IN_MONTH

DEFAULT_UNIT = "kWh/m2/day"
_KWH = {
    "kWh/m2/day": 1.0,
    "kWh/m2/month": 1.0,
    "Wh/m2/day": 1e-3,
    "Wh/m2/month": 1e-3,
    "MJ/m2/day": 1 / 3.6,
    "MJ/m2/month": 1 / 3.6,
    "W/m2": 24e-3,  # a mean over day and night
}
UNIT_NAMES = tuple(_KWH)

_CHINESE = {"千瓦时": "kwh", "瓦时": "wh", "兆焦耳": "mj", "兆焦": "mj", "瓦": "w", "平方米": "m2"}
_AREA = r"(?:m ?2|sq ?m|square met(?:er|re)s?)"
_UNIT = re.compile(
    rf"(?<![a-z])(?P<energy>k?w ?h(?:rs?)?|mj|w(?:atts?)?(?= ?(?:per )?{_AREA}))"
    rf"(?: ?(?:per|a|{_AREA}|m\b))*"
    r" ?(?:(?P<day>day|daily|d|dia|jour|j|tag|giorno|日|天)"
    r"|(?P<month>month|mo|mon|mth|mes|mois|monat|mese|月)"
    r"|(?P<year>year|yr|y|annum|年))?(?![a-z])"
)
_FOREIGN = re.compile(
    r"\b(?:(?:[km]?j|k?wh?|mw) (?:per )?(?:cm|ft) ?2"
    rf"|(?:k?j|[mg]wh|kw) (?:per )?{_AREA}"
    r"|langleys?|ly|k?btu|k?cal)\b"
)


def _spelled_out(text: str) -> str:
    text = words(text)
    for chinese, latin in _CHINESE.items():
        text = text.replace(chinese, f" {latin} ")
    return " ".join(text.split())


def units_in(text: str) -> tuple[str, ...]:
    """Each unit that the text may mean. 'kWh/m²' with no period gives two; most text, none."""
    found: set[str] = set()
    for match in _UNIT.finditer(_spelled_out(text)):
        energy = match["energy"].replace(" ", "")
        if "h" not in energy and energy != "mj":
            found.add("W/m2")
        elif not match["year"]:
            name = {"k": "kWh", "w": "Wh", "m": "MJ"}[energy[0]]
            periods = [period for period in ("day", "month") if match[period]] or ["day", "month"]
            found.update(f"{name}/m2/{period}" for period in periods)
    return tuple(name for name in UNIT_NAMES if name in found)


def stated_units(label: str, context: str = "") -> tuple[str, ...]:
    """The units that a heading allows, narrowed by the title and notes around the table.

    All of them if nothing is stated, and none if the stated unit is one that is not read.
    """
    own, around = units_in(label), units_in(context)
    if not own and re.search(r"\([hd]\)_m\b", label.lower()):  # PVGIS's name for a monthly total
        own = ("kWh/m2/month",)
    if _FOREIGN.search(_spelled_out(label if own or around else f"{label}\n{context}")):
        return ()
    return tuple(name for name in own if name in around) or own or around or UNIT_NAMES


def parse_unit(text: str) -> str:
    """The canonical name for what was given as `--units`."""
    units = units_in(text)
    if len(units) != 1 or not stated_units(text):
        cause = "does not say per day or per month" if len(units) == 2 else "is not known"
        raise InputError(f"The unit {quoted(text)} {cause}; use one of {', '.join(UNIT_NAMES)}.")
    return units[0]


def runs_to_thousands(units: tuple[str, ...]) -> bool | None:
    """Whether values in these units are in the thousands. None if that depends on which it is."""
    answers = {unit.startswith("Wh") for unit in units}
    return answers.pop() if len(answers) == 1 else None


def kwh_m2_day_per(unit: str, days_in_month: ArrayLike = DAYS_IN_MONTH) -> Array:
    """For each month, what one of this unit is in kWh/m² a day."""
    days = np.asarray(days_in_month, dtype=float)
    return _KWH[unit] / (days if unit.endswith("/month") else np.ones_like(days))
