"""A year of 365 days, and the ways to divide it. Day 1 is 1 January."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from itertools import pairwise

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


@dataclass(frozen=True, eq=False)
class Days:
    """The days at which a year is sampled, in order. They are the last axis of daily arrays."""

    number: Array  # the day of the year, which need not be whole
    weight: Array  # how many days each stands for

    @cached_property
    def place(self) -> Indices:
        """Each sample's place among the 365 days."""
        return np.rint(self.number).astype(np.intp) - 1

    @cached_property
    def month(self) -> Indices:
        return MONTH_OF_DAY[self.place]

    @cached_property
    def nearest(self) -> Indices:
        """For each of the 365 days, the nearest sample in its month."""
        apart = abs(DAYS[:, None] - self.number)
        return np.where(MONTH_OF_DAY[:, None] == self.month, apart, np.inf).argmin(axis=1)

    def sum_by_month(self, daily: Array) -> Array:
        return np.add.reduceat(daily, np.searchsorted(self.month, range(12)), axis=-1)

    def from_months(self, monthly: Array) -> Array:
        return monthly.take(self.month, axis=-1)


SOLSTICES = (day_of_year(6, 21), day_of_year(12, 21))


def _sample_days(longest_for_one: int = 10) -> Days:
    """One or two Gauss points in each span that no month's end and no schedule's date cuts.

    The solstices stand alone, since a study reports their tilts.
    """
    after_solstices = (day + 1 for day in SOLSTICES)
    cuts = {*MONTH_STARTS, *SEASON_STARTS, *HALF_YEAR_STARTS, *SOLSTICES, *after_solstices, 366}
    samples = []
    for start, end in pairwise(sorted(cuts)):
        span = np.arange(start, end)
        offsets = [0.0] if len(span) <= longest_for_one else [-span.std(), span.std()]
        samples += [(span.mean() + offset, len(span) / len(offsets)) for offset in offsets]
    return Days(*np.array(samples).T)


EVERY_DAY = Days(DAYS.astype(float), np.ones(365))
SAMPLE_DAYS = _sample_days()  # docs/model.md has what they cost in accuracy
