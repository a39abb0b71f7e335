"""NREL's third typical meteorological year (TMY3)."""

from datetime import timedelta, timezone

import pandas as pd

from suntilt.readers.raw_hours import MID_HOUR_H, RawHours, comma_lines, place_of, stream


def recognises(start: str) -> bool:
    return "Date (MM/DD/YYYY)" in start and "Time (HH:MM)" in start


def parse(text: str) -> RawHours:
    from pvlib.iotools import read_tmy3

    station, *lines = comma_lines(text)
    fields = station.split(",")
    data, meta = read_tmy3(stream([",".join(["0", "-", "-", *fields[-4:]]), *lines]))
    # pvlib's own index moves the last hour of a leap year's February into March.
    days = pd.to_datetime(data["Date (MM/DD/YYYY)"], format="%m/%d/%Y")
    hours = data["Time (HH:MM)"].str.split(":").str[0].astype(int)
    starts = pd.DatetimeIndex(days + pd.to_timedelta(hours - 1, unit="h"))
    data.index = starts.tz_localize(timezone(timedelta(hours=meta["TZ"])))
    return RawHours(fields[1], place_of(meta), data, MID_HOUR_H)
