"""A year of 365 days, and the ways to divide it. Day 1 is 1 January."""

from datetime import date, timedelta

import numpy as np

from suntilt.physics.arrays import Array, Indices

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
MONTH_NAMES = tuple(month.title() for month in MONTHS)
DAYS_IN_MONTH = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
DAYS = np.arange(1, 366)
MONTH_OF_DAY = np.repeat(np.arange(12), DAYS_IN_MONTH)
MONTH_STARTS = tuple(int(day) for day in np.cumsum(DAYS_IN_MONTH) - DAYS_IN_MONTH + 1)


def day_of_year(month: int, day: int) -> int:
    return MONTH_STARTS[month - 1] + day - 1


def date_name(day: int) -> str:
    """'21 Mar' for day 80, in English whatever the locale."""
    when = date(2023, 1, 1) + timedelta(days=int(day) - 1)
    return f"{when.day} {MONTH_NAMES[when.month - 1]}"


# Centred on the solstices and equinoxes, as in Golubovska and others (2023).
SEASON_STARTS = (day_of_year(11, 5), day_of_year(2, 5), day_of_year(5, 7), day_of_year(8, 6))
HALF_YEAR_STARTS = (day_of_year(9, 21), day_of_year(3, 21))


def period_of_day(starts: tuple[int, ...]) -> Indices:
    """For each day, the position in `starts` of the period that holds it. Periods wrap round."""
    days_since_start = (DAYS[:, None] - np.array(starts)) % 365
    return days_since_start.argmin(axis=1)


def sum_by_month(daily: Array) -> Array:
    """Sum the last axis, of 365 days, into 12 months."""
    return np.add.reduceat(daily, np.array(MONTH_STARTS) - 1, axis=-1)


def mean_by_month(daily: Array) -> Array:
    return sum_by_month(daily) / DAYS_IN_MONTH


def repeat_by_day(monthly: Array) -> Array:
    """Give each of 365 days its month's value, along the last axis."""
    return np.repeat(monthly, DAYS_IN_MONTH, axis=-1)
