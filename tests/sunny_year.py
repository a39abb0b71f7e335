"""An invented year of light at 45°N 15°E, in closed form, for the tests of series to write out."""

from functools import cache

import numpy as np
import pandas as pd

from suntilt.physics.hours import sun_at

LATITUDE, LONGITUDE, ZONE_H = 45.0, 15.0, 1


@cache
def hours(step="1h", years=1):
    """Mean W/m² and °C, indexed by the start of each step in UTC+1. Every third day is dull."""
    starts = pd.date_range("2021", str(2021 + years), freq=step, inclusive="left")
    middles = starts + pd.Timedelta(step) / 2 - pd.Timedelta(hours=ZONE_H)
    up = np.maximum(sun_at(middles.to_numpy(), LATITUDE, LONGITUDE).up, 0)
    dni = np.where(starts.day_of_year % 3, 900, 100) * np.minimum(5 * up, 1)
    parts = {"dni": dni, "dhi": 150 * up, "bhi": dni * up, "air": starts.month + 0.5}
    return pd.DataFrame(parts, starts).round(1).assign(ghi=lambda t: (t.dhi + t.bhi).round(1))


def days(years=1):
    """Daily sums in Wh/m², and mean °C."""
    sums = hours(years=years).resample("D").sum().round(1)
    return sums.assign(air=sums.air / 24)


def monthly_kwh_m2_day(name="ghi", frame=None):
    frame = hours() if frame is None else frame
    return frame[name].groupby(frame.index.month).mean().to_numpy() * 24 / 1000


def table(header, *columns, sep=",", decimal="."):
    """Text with a row for each entry of the columns. A lone string is repeated."""
    length = max(len(column) for column in columns if not isinstance(column, str))

    def cells(column):
        if isinstance(column, str):
            return [column] * length
        if np.asarray(column).dtype.kind == "f":
            return [f"{value:.7g}".replace(".", decimal) for value in column]
        return map(str, column)

    return "\n".join([header, *map(sep.join, zip(*map(cells, columns), strict=True))]) + "\n"


@cache
def _stamps(form, shift, step, daily):
    index = days().index if daily else hours(step).index
    return list((index + pd.Timedelta(shift)).strftime(form))


def stamps(form="%Y-%m-%d %H:%M", shift="0h", step="1h"):
    return _stamps(form, shift, step, False)


def dates(form="%Y-%m-%d"):
    return _stamps(form, "0h", "1h", True)
