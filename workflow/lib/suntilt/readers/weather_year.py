"""An hourly weather year, checked for gaps, and its monthly means."""

import csv
import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from suntilt.errors import InputError
from suntilt.files import StrPath
from suntilt.parsing.file_bytes import Content, read_content
from suntilt.parsing.text import one_line
from suntilt.physics.calendar import DAYS_IN_MONTH, MONTH_NAMES
from suntilt.physics.sun import DECLINATION_DEG, DEG_PER_HOUR, sun_direction
from suntilt.radiation.place import Place, checked_place, place_name
from suntilt.radiation.reading import Reading
from suntilt.readers import epw, pvgis_tmy, tmy2, tmy3
from suntilt.readers.raw_hours import RawHours

FORMATS = (epw, tmy3, pvgis_tmy, tmy2)  # each has `recognises(start)` and `parse(text)`
MOST_MISSING_SHARE = 0.10  # of a month's hours
# Outside this range a value is a fill such as 9999 or -9900. Sensors read just below 0 at night.
VALID_W_M2 = (-20.0, 2000.0)
_NIGHT_COS_ZENITH = -0.25  # far enough down to allow for the hour's length and the clock's error
_KINDS = {"ghi": "global", "dni": "direct", "dhi": "diffuse"}


@dataclass(frozen=True)
class HourlyYear:
    """`hours` has ghi, dni and dhi in W/m² and the month (1-12) that the file gives the row.

    Its index is the instant for the sun's position. A short gap holds the mean of that hour of
    the day in that month; dni or dhi is NaN throughout if the file has none.
    """

    name: str
    latitude: float
    longitude: float
    altitude_m: float
    hours: pd.DataFrame
    notes: tuple[str, ...] = ()


def find_parser(start: str) -> Callable[[str], RawHours] | None:
    """The parser for a file that starts with this text, if it is an hourly year."""
    return next((kind.parse for kind in FORMATS if kind.recognises(start)), None)


def is_hourly(content: Content) -> bool:
    return content.encoding is not None and find_parser(content.lines().read(2**16)) is not None


def read_hourly(path: StrPath) -> HourlyYear:
    """Read an EPW, TMY3, TMY2 or PVGIS typical year, packed or not."""
    return _hourly_year(read_content(path))


def hourly_reading(content: Content) -> Reading:
    year = _hourly_year(content)
    hours = year.hours
    # By hour of the day first, so that an absent row does not count as a dark or an average one.
    day = hours.groupby(["month", pd.DatetimeIndex(hours.index).hour])[["ghi", "dhi"]].mean()
    ghi, dhi = day.groupby("month").sum(min_count=1).to_numpy().T[:, None] / 1000
    return Reading(
        content.origin,
        ghi,
        None if np.isnan(dhi).all() else dhi,
        place=Place(year.latitude, year.longitude, year.altitude_m),
        name=year.name,
        notes=year.notes,
    )


def _hourly_year(content: Content) -> HourlyYear:
    raw = _parse(content)
    latitude, longitude, altitude_m = (v or 0.0 for v in checked_place(raw.place, content.origin))
    starts = pd.DatetimeIndex(raw.data.index)
    repeated = pd.MultiIndex.from_arrays([starts.month, starts.day, starts.hour]).duplicated()
    if repeated.any():
        hour = starts[repeated][0]
        raise InputError(
            f"{content.origin}: the hour from {hour.hour}:00 on {hour.day} "
            f"{MONTH_NAMES[hour.month - 1]} is repeated; give one year with one row an hour."
        )
    instants = starts + pd.Timedelta(hours=raw.sun_offset_h)
    hours = pd.DataFrame({"month": starts.month.astype(int)}, index=instants)
    night = _is_night(instants, latitude, longitude)
    notes = list(content.notes)
    for column, kind in _KINDS.items():
        written = raw.data[column] if column in raw.data else pd.Series(np.nan, starts)
        values = pd.to_numeric(written, errors="coerce").astype(float)
        values = values.where(values.between(*VALID_W_M2)).clip(lower=0) + 0.0  # no -0.0
        if column != "ghi" and not values.sum():
            hours[column] = np.nan
            notes.append(f"The file has no {kind} radiation.")
            continue
        values = values.mask(night & values.isna(), 0.0)
        if gap := _first_long_gap(values):
            if column != "dni":  # monthly means do not need it
                raise InputError(f"{content.origin}: {gap} {kind} radiation; use a complete year.")
        elif column != "dni" and (missing := values.isna().sum() + max(8760 - len(values), 0)):
            notes.append(
                f"{missing} hours lack {kind}; each is given its hour's mean in its month."
            )
        usual = values.groupby([starts.month, starts.hour]).transform("mean")
        hours[column] = (values if gap else values.fillna(usual)).to_numpy()
    name = one_line(raw.name) or place_name(latitude, longitude)
    return HourlyYear(name, latitude, longitude, altitude_m, hours[[*_KINDS, "month"]], (*notes,))


def _parse(content: Content) -> RawHours:
    text = content.lines().read() if content.encoding else ""
    parser = find_parser(text[: 2**16])
    if parser is None:
        raise InputError(
            f"{content.origin}: it is not an hourly year; give an EPW, TMY3, TMY2 or PVGIS "
            "typical-year file."
        )
    try:
        with warnings.catch_warnings(action="ignore", category=pd.errors.DtypeWarning):
            return parser(text)
    except (ValueError, LookupError, TypeError, AttributeError, StopIteration, csv.Error) as error:
        cause = one_line(str(error).split(". You might")[0], 100)
        raise InputError(
            f"{content.origin}: the hourly file is damaged or cut off ({cause}); download it again."
        ) from None


def _is_night(instants: pd.DatetimeIndex, latitude: float, longitude: float) -> np.ndarray:
    utc = instants.tz_convert("UTC")
    hour_angle_deg = (np.asarray(utc.hour + utc.minute / 60) - 12) * DEG_PER_HOUR + longitude
    declination_deg = DECLINATION_DEG[np.minimum(utc.day_of_year, 365) - 1]
    return sun_direction(latitude, declination_deg, hour_angle_deg).up < _NIGHT_COS_ZENITH


def _first_long_gap(values: pd.Series) -> str | None:
    """A month that lacks many hours, or lacks one hour of the day on most days."""
    starts = pd.DatetimeIndex(values.index)
    present = np.zeros((12, 24))
    np.add.at(present, (starts.month - 1, starts.hour), values.notna().to_numpy())
    for name, days, counts in zip(MONTH_NAMES, DAYS_IN_MONTH, present, strict=True):
        missing = 24 * days - counts.sum()
        if missing > MOST_MISSING_SHARE * 24 * days or counts.min() < days / 2:
            return f"{missing:.0f} of the {24 * days} hours of {name} have no"
    return None
